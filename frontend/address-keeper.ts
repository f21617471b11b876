import { customElement, property } from 'lit/decorators.js';
import { PageElement } from './page-element';

/** Safari refuses a page that rewrites its address more than a hundred times in half a minute. */
const QUIET_MILLISECONDS = 350;
const RETRY_MILLISECONDS = 50;

/** Keeps a lesson's address at `href`: at once, and then no more often than browsers allow. */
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
    window.clearTimeout(this.timer);
    this.timer = 0;
    if (this.href === this.written || !this.isConnected) {
      return;
    }
    const address = new URL(this.href, document.baseURI);
    // The router adds a history entry only after drawing its page. Until then, the current entry is the previous page's.
    const isOwn = pageOf(address) === pageOf(new URL(location.href));
    if (isOwn) {
      this.written = this.href;
      history.replaceState(history.state, '', address);
    }
    this.timer = window.setTimeout(() => this.write(), isOwn ? QUIET_MILLISECONDS : RETRY_MILLISECONDS);
  }
}

function pageOf(address: URL): string {
  return `${address.pathname}?${address.searchParams.get('lesson')}`;
}
