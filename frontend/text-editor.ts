import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';

const LEAST_WIDTH_PIXELS = 230;
const MARGIN_PIXELS = 8;
/** The server takes no longer text. */
const MOST_CHARACTERS = 200;

interface Edit {
  text: string;
  name: string;
  over: SVGElement;
  position: string;
  apply(text: string): void;
}

/** A field over a text of the figure. Enter or leaving it applies what was typed, and Escape does not. */
export class TextEditor {
  private edit?: Edit;

  constructor(private readonly host: LitElement) {}

  async open(over: SVGElement, name: string, text: string, apply: (text: string) => void): Promise<void> {
    const box = over.getBoundingClientRect();
    const width = Math.min(Math.max(LEAST_WIDTH_PIXELS, box.width), innerWidth - 2 * MARGIN_PIXELS);
    const left = Math.min(
      Math.max(MARGIN_PIXELS, box.left + (box.width - width) / 2),
      innerWidth - width - MARGIN_PIXELS,
    );
    const position = `left: ${left}px; top: ${box.top + box.height / 2}px; width: ${width}px`;
    this.edit = { text, name, over, position, apply };
    this.host.requestUpdate();
    await this.host.updateComplete;
    const input = this.host.querySelector<HTMLInputElement>('.text-editor input');
    input?.focus();
    input?.select();
  }

  render(): TemplateResult | typeof nothing {
    const edit = this.edit;
    if (!edit) {
      return nothing;
    }
    const field = html`<div class="text-editor" style=${edit.position}>
      <input
        type="text"
        aria-label=${edit.name}
        maxlength=${MOST_CHARACTERS}
        spellcheck="false"
        .value=${edit.text}
        @keydown=${(event: KeyboardEvent) => this.key(event, edit)}
        @blur=${(event: Event) => this.end(edit, (event.target as HTMLInputElement).value)}
      /><span class="help">Maths goes between $ signs.</span>
    </div>`;
    return html`${keyed(edit, field)}`;
  }

  private key(event: KeyboardEvent, edit: Edit): void {
    if (!event.isComposing && (event.key === 'Enter' || event.key === 'Escape')) {
      this.end(edit, event.key === 'Enter' ? (event.target as HTMLInputElement).value : edit.text);
      edit.over.focus({ preventScroll: true });
    }
  }

  private end(edit: Edit, typed: string): void {
    if (edit === this.edit) {
      this.edit = undefined;
      this.host.requestUpdate();
      if (typed !== edit.text) {
        edit.apply(typed);
      }
    }
  }
}
