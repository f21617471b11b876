import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { PageElement } from './page-element';
import { serverAnswer } from './server-requests';

/** A line of text, with a button that copies it. */
@customElement('iso-copy')
export class CopyField extends PageElement {
  @property() label = '';
  @property() text = '';
  @state() private copied = false;

  protected override render(): TemplateResult {
    return html`<input readonly aria-label=${this.label} .value=${this.text} @focus=${this.select} />
      <button class="quiet-button" @click=${this.copy}>${this.copied ? 'Copied' : 'Copy'}</button>`;
  }

  private select(): void {
    this.querySelector('input')?.select();
  }

  private async copy(): Promise<void> {
    await serverAnswer(); // A choice that was just made may change the text.
    this.select();
    try {
      await navigator.clipboard.writeText(this.text);
      this.copied = true;
    } catch {
      this.copied = document.execCommand('copy'); // A page without TLS has no other way.
    }
    setTimeout(() => (this.copied = false), 2000);
  }
}
