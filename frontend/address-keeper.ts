import { customElement, property } from 'lit/decorators.js';
import { PageElement } from './page-element';

/** Safari refuses a page that rewrites its address more than a hundred times in half a minute. */
const QUIET_MILLISECONDS = 350;

/** Keeps the browser's address at `href`: at once, and then no more often than browsers allow. */
@customElement('iso-address')
export class AddressKeeper extends PageElement {
  @property({ attribute: false }) href = '';

  private written = '';
  private timer = 0;

  protected override updated(): void {
    if (this.timer === 0) {
      this.write();
    }
  }

  /** The router moves a page into its place after it is first drawn. */
  override connectedCallback(): void {
    super.connectedCallback();
    this.write();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    window.clearTimeout(this.timer);
  }

  private write(): void {
    this.timer = 0;
    const address = new URL(this.href, document.baseURI);
    // The user may have left for another page, whose address must stay.
    if (this.href !== this.written && this.isConnected && address.pathname === location.pathname) {
      this.written = this.href;
      history.replaceState(history.state, '', address);
      this.timer = window.setTimeout(() => this.write(), QUIET_MILLISECONDS);
    }
  }
}
