import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';

/** The probability that one run holds within the contour through the pointer. */
export interface Level {
  run: string;
  color: string;
  level: string;
}

interface Place {
  panel: number;
  names: string[];
  values: number[];
}

const OFFSET_PIXELS = 14;

/** The note beside the pointer. The values show at once; the server is asked for the levels, one question at a time. */
export class Readout {
  private place?: Place;
  private asked?: Place;
  private answered?: Place;
  private levels: Level[] = [];
  private position = '';

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly ask: (panel: number, values: number[]) => void,
  ) {}

  isShown(): boolean {
    return this.place !== undefined;
  }

  show({ clientX, clientY }: PointerEvent, panel: number, names: string[], values: number[]): void {
    if (panel !== this.place?.panel) {
      this.levels = [];
    }
    this.place = { panel, names, values };
    const across =
      clientX < innerWidth * 0.7
        ? `left: ${clientX + OFFSET_PIXELS}px`
        : `right: ${innerWidth - clientX + OFFSET_PIXELS}px`;
    const down =
      clientY < innerHeight * 0.7
        ? `top: ${clientY + OFFSET_PIXELS}px`
        : `bottom: ${innerHeight - clientY + OFFSET_PIXELS}px`;
    this.position = `${across}; ${down}`;
    this.askIfIdle();
  }

  hide(): void {
    this.place = undefined;
    this.host.requestUpdate();
  }

  answer(levels: Level[]): void {
    this.levels = this.asked?.panel === this.place?.panel ? levels : [];
    this.answered = this.asked;
    this.asked = undefined;
    this.askIfIdle();
  }

  private askIfIdle(): void {
    if (this.place && !this.asked && this.place !== this.answered) {
      this.asked = this.place;
      this.ask(this.place.panel, this.place.values);
    }
    this.host.requestUpdate();
  }

  render(): TemplateResult | typeof nothing {
    const place = this.place;
    if (!place) {
      return nothing;
    }
    return html`<div class="readout" style=${this.position}>
      ${place.names.map((name, index) => html`<div class="value">${name} = ${place.values[index]}</div>`)}
      <div class="levels ${place === this.answered ? '' : 'stale'}">
        ${this.levels.map(
          ({ run, color, level }) =>
            html`<div>
              <span class="dot" style="background: ${color}"></span> ${level} enclosed <span class="run">${run}</span>
            </div>`,
        )}
      </div>
    </div>`;
  }
}
