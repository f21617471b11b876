import type { Point } from './panel-geometry';

const GAP_PIXELS = 12;
/** Until a field has the focus, these keys still act on the part that was clicked. */
const HANDLE_KEYS = /^(Arrow|Delete|Backspace|Enter)/;

/** A small form beside the place that was clicked. The server fills it; it places itself, and closes on Escape or a press elsewhere. */
export class PopUp extends HTMLElement {
  declare $server: { closed(): void };

  /** Where it is to open, and what had the focus before. It is unset while the form is not wanted. */
  private request?: { at: Point; opener: Element | null };
  private dismissal?: Event;
  private readonly resizes = new ResizeObserver(() => this.place());

  connectedCallback(): void {
    window.addEventListener('pointerdown', this.pressed, { capture: true });
    this.addEventListener('keydown', this.keyed);
    this.resizes.observe(this);
  }

  disconnectedCallback(): void {
    window.removeEventListener('pointerdown', this.pressed, { capture: true });
    this.resizes.disconnect();
  }

  /** Says where the form that is being asked for will open, in the window's pixels. */
  expectAt(at: Point): void {
    this.request = { at, opener: this.contains(document.activeElement) ? null : document.activeElement };
  }

  /** Shows what the server has put in, unless the user has gone on to something else. */
  show(): void {
    if (this.request) {
      this.toggleAttribute('opened', true);
      this.place();
      const first = this.querySelector<HTMLElement>('.first-field') ?? this;
      requestAnimationFrame(() => first.focus());
    }
  }

  hide(): void {
    const opener = this.request?.opener;
    if (this.contains(document.activeElement) && (opener instanceof SVGElement || opener instanceof HTMLElement)) {
      opener.focus({ preventScroll: true });
    }
    this.request = undefined;
    this.toggleAttribute('opened', false);
  }

  /** Closes it. A field that loses the focus sends what was typed, so that comes first. */
  close(): void {
    if (this.request) {
      this.hide();
      this.$server.closed();
    }
  }

  wasClosedBy(event: Event): boolean {
    return event === this.dismissal;
  }

  private readonly pressed = (event: Event): void => {
    // An open drop-down list lies outside the form, and takes the press that closes it.
    const hasOpenList = this.querySelector(':is(vaadin-select, vaadin-combo-box)[opened]') !== null;
    if (this.request && !hasOpenList && !event.composedPath().includes(this)) {
      this.dismissal = this.hasAttribute('opened') ? event : undefined;
      this.close();
    }
  };

  private readonly keyed = (event: KeyboardEvent): void => {
    const opener = this.request?.opener;
    if (event.key === 'Escape') {
      this.close();
    } else if (event.target === this && HANDLE_KEYS.test(event.key) && opener?.matches('.handle')) {
      this.close();
      event.preventDefault();
      opener.dispatchEvent(new KeyboardEvent('keydown', event));
    } else if (event.target === this && /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey) {
      // What is typed goes to the form's first field, and is not lost.
      this.querySelector<HTMLElement>('vaadin-text-field input')?.focus();
    }
  };

  private place(): void {
    const at = this.request?.at;
    if (at) {
      const { width, height } = this.getBoundingClientRect();
      const left = at.x + width + 2 * GAP_PIXELS < innerWidth ? at.x + GAP_PIXELS : at.x - GAP_PIXELS - width;
      this.style.left = `${Math.max(GAP_PIXELS, left)}px`;
      this.style.top = `${Math.max(GAP_PIXELS, Math.min(at.y + GAP_PIXELS, innerHeight - height - GAP_PIXELS))}px`;
    }
  }
}

customElements.define('iso-pop-up', PopUp);
