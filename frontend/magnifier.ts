import { html, type LitElement, type TemplateResult } from 'lit';

const STEP = Math.SQRT2;
const MOST = 32;
/** A turn of the wheel by this many pixels doubles the size. */
const WHEEL_PIXELS = 240;

/** Magnifies a figure on the screen. It changes nothing in the figure, and asks the server nothing. */
export class Magnifier {
  /** The size on the screen, as a multiple of the size that fits the window. */
  factor = 1;

  constructor(private readonly host: LitElement) {}

  /** The wheel magnifies only with Ctrl, which is also how a browser reports a pinch. */
  readonly wheel = {
    passive: false,
    handleEvent: (event: WheelEvent): void => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        void this.set(this.factor * 2 ** (-event.deltaY / WHEEL_PIXELS), event);
      }
    },
  };

  /** Takes +, − and 0, and returns whether the key was one of them. */
  key(event: KeyboardEvent): boolean {
    const factor = { '+': this.factor * STEP, '=': this.factor * STEP, '-': this.factor / STEP, '0': 1 }[event.key];
    if (factor === undefined || event.ctrlKey || event.metaKey) {
      return false;
    }
    void this.set(factor);
    return true;
  }

  render(): TemplateResult {
    const button = (text: string, name: string, factor: number): TemplateResult =>
      html`<button
        data-repeatable
        aria-label=${name}
        title=${name}
        aria-disabled=${limited(factor) === this.factor}
        @click=${() => this.set(factor)}
      >
        ${text}
      </button>`;
    return html`<div class="magnifier">
      ${button('−', 'Zoom out', this.factor / STEP)}${button('Fit', 'Fit the window', 1)}${button('+', 'Zoom in', this.factor * STEP)}
    </div>`;
  }

  /** Keeps the point under the pointer, or else the middle of the view, in its place. */
  private async set(factor: number, pointer?: MouseEvent): Promise<void> {
    const viewport = this.host.querySelector('.viewport')!;
    const figure = viewport.querySelector('svg')!;
    const view = viewport.getBoundingClientRect();
    const x = pointer?.clientX ?? view.left + view.width / 2;
    const y = pointer?.clientY ?? view.top + view.height / 2;
    const before = figure.getBoundingClientRect();
    this.factor = limited(factor);
    this.host.requestUpdate();
    await this.host.updateComplete;
    const after = figure.getBoundingClientRect();
    viewport.scrollBy(
      after.left + ((x - before.left) / before.width) * after.width - x,
      after.top + ((y - before.top) / before.height) * after.height - y,
    );
  }
}

function limited(factor: number): number {
  return factor < 1.01 ? 1 : Math.min(factor, MOST);
}
