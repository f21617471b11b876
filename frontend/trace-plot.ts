import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { PageElement } from './page-element';
import type { Box } from './panel-geometry';

/** A trace's picture, with the box of its data in points. */
interface Content extends Box {
  name: string;
  picture: { source: string; width: number; height: number };
  rows: number;
  burnIn: number;
}

/** A drag moves by round steps of about this share of the rows. */
const RESOLUTION = 1 / 100;
const MOST_BURN_IN = 0.95;

/** A trace plot, whose burn-in is set by a drag, or by the arrow keys and Enter. */
@customElement('iso-trace')
export class TracePlot extends PageElement {
  @property({ attribute: false }) content?: Content;
  @property({ type: Boolean }) movable = false;
  /** The burn-in that is being chosen. */
  @state() private moved?: number;
  declare $server: { cut(rows: number): void };

  protected override render(): TemplateResult | typeof nothing {
    if (!this.content) {
      return nothing;
    }
    const { source, width, height } = this.content.picture;
    return html`<svg class="picture" viewBox="0 0 ${width} ${height}" style="--points: ${width}">
      <image role="img" aria-label="Trace of ${this.content.name}" href=${source} width=${width} height=${height} />
      ${this.movable ? this.handle(this.content) : nothing}
    </svg>`;
  }

  private handle({ name, x, y, width, height, rows, burnIn }: Content): TemplateResult {
    const value = this.moved ?? burnIn;
    const at = x + (width * value) / rows;
    const label = svg`<text x=${at + 7} y=${y + 10}>${value.toLocaleString('en')} rows</text>`;
    return svg`<rect class="veil" x=${x} y=${y} width=${this.moved === undefined ? 0 : at - x} height=${height} />
      <g class="handle" role="slider" tabindex="0" aria-label="Burn-in, on the trace of ${name}"
        aria-valuemin="0" aria-valuemax=${rows} aria-valuenow=${value}
        @pointerdown=${this.press} @pointermove=${this.drag} @pointerup=${this.commit} @pointercancel=${this.giveUp}
        @keydown=${this.key} @blur=${this.commit}>
        <rect class="grip" x=${at - 7} y="0" width="14" height=${y + height} />
        <line x1=${at} x2=${at} y1=${y} y2=${y + height} />
        <path d="M ${at - 5} 0.5 h 10 v 5 l -5 5 l -5 -5 z" />
      </g>${this.moved === undefined ? nothing : label}`;
  }

  private step(): number {
    return Math.max(1, 10 ** Math.floor(Math.log10(this.content!.rows * RESOLUTION)));
  }

  private moveTo(rows: number): void {
    const step = this.step();
    const most = Math.floor((this.content!.rows * MOST_BURN_IN) / step);
    this.moved = step * Math.max(0, Math.min(most, Math.round(rows / step)));
  }

  private press(event: PointerEvent): void {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  private drag(event: PointerEvent): void {
    if ((event.currentTarget as Element).hasPointerCapture(event.pointerId)) {
      const { x, width, rows, picture } = this.content!;
      const shown = this.querySelector('svg')!.getBoundingClientRect();
      this.moveTo(((((event.clientX - shown.left) * picture.width) / shown.width - x) / width) * rows);
    }
  }

  private key(event: KeyboardEvent): void {
    const direction = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (direction) {
      const { rows, burnIn } = this.content!;
      this.moveTo((this.moved ?? burnIn) + direction * Math.max(this.step(), rows * RESOLUTION));
      event.preventDefault();
    } else if (event.key === 'Enter') {
      this.commit();
    } else if (event.key === 'Escape') {
      this.giveUp();
    }
  }

  private commit(): void {
    if (this.moved !== undefined && this.moved !== this.content!.burnIn) {
      this.$server.cut(this.moved);
      this.content = { ...this.content!, burnIn: this.moved };
    }
    this.giveUp();
  }

  private giveUp(): void {
    this.moved = undefined;
  }
}
