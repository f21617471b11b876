import { html, nothing, svg, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { PageElement } from './page-element';

/** A proposal of a chain, in the picture's points. */
interface Stride {
  x: number;
  y: number;
  accepted: boolean;
}

/** The first steps are slow enough to follow, and the rest fill the target in. */
const SLOW_STEPS = 12;
const SLOW_MILLISECONDS = 400;
const FAST_MILLISECONDS = 60;
const REFUSALS_SHOWN = 25;

/** One panel of a lesson: a picture from the server, and perhaps a chain that walks over it. */
@customElement('iso-sketch')
export class Sketch extends PageElement {
  @property({ attribute: false }) caption = '';
  @property({ attribute: false }) source = '';
  /** The axes and legend. They are separate, so that they are sent only when they change. */
  @property({ attribute: false }) frame = '';
  @property({ attribute: false }) width = 1;
  @property({ attribute: false }) height = 1;
  /** The box of the axes: x, y, width and height. */
  @property({ attribute: false }) box = '';
  /** Each proposal as x,y,accepted. */
  @property({ attribute: false }) walk = '';

  @state() private taken = 0;
  @state() private playing = false;
  private strides: Stride[] = [];
  private timer = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.play(this.playing);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    window.clearTimeout(this.timer);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('walk')) {
      this.strides = (this.walk.match(/\S+/g) ?? []).map((stride) => {
        const [x = 0, y = 0, accepted] = stride.split(',').map(Number);
        return { x, y, accepted: accepted === 1 };
      });
      const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
      this.taken = still ? this.strides.length : 1;
      this.play(!still);
    }
  }

  private play(on: boolean): void {
    window.clearTimeout(this.timer);
    this.playing = on && this.taken < this.strides.length;
    if (this.playing) {
      this.timer = window.setTimeout(
        () => {
          this.taken++;
          this.play(true);
        },
        this.taken < SLOW_STEPS ? SLOW_MILLISECONDS : FAST_MILLISECONDS,
      );
    }
  }

  private toggle(): void {
    if (this.taken >= this.strides.length) {
      this.taken = 1;
    }
    this.play(!this.playing);
  }

  protected override render(): TemplateResult {
    const walks = this.strides.length > 0;
    const action = this.playing ? 'Pause' : this.taken < this.strides.length ? 'Play' : 'Again';
    return html`<figure>
      <figcaption>
        <span>${this.caption}</span>
        ${
          walks
            ? html`<span class="walked">step ${this.taken}</span><button @click=${this.toggle}>${action}</button>`
            : nothing
        }
      </figcaption>
      <div class="paper" style="aspect-ratio: ${this.width} / ${this.height}">
        <img src=${this.source} alt=${this.caption} />
        <img src=${this.frame} alt="" />
        ${walks ? html`<svg viewBox="0 0 ${this.width} ${this.height}" aria-hidden="true">${this.chain()}</svg>` : nothing}
      </div>
    </figure>`;
  }

  private chain(): TemplateResult {
    const sofar = this.strides.slice(0, this.taken);
    const path = sofar.filter((stride) => stride.accepted);
    const refused = sofar.slice(-REFUSALS_SHOWN).filter((stride) => !stride.accepted);
    const here = path.at(-1);
    const latest = sofar.at(-1);
    const dots = (strides: Stride[]): string => strides.map(({ x, y }) => `M${x} ${y}h0`).join('');
    const [x, y, width, height] = this.box.split(' ');
    return svg`<svg x=${x} y=${y} width=${width} height=${height} viewBox=${this.box}>
      <polyline class="path" points=${path.map((point) => `${point.x},${point.y}`).join(' ')} />
      <path class="accepted" d=${dots(path)} />
      <path class="refused" d=${dots(refused)} />
      ${
        here && latest
          ? svg`<line class="tried" x1=${here.x} y1=${here.y} x2=${latest.x} y2=${latest.y} />
              <circle class="here" cx=${here.x} cy=${here.y} r="3.5" />`
          : nothing
      }
    </svg>`;
  }
}
