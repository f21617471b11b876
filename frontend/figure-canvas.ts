import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { PageElement } from './page-element';

interface Part {
  x: number;
  y: number;
  width: number;
  height: number;
  href: string;
  stale: boolean;
}

/** Below this, the tick labels of a large figure could not be read, so it scrolls instead. */
const LEAST_PIXELS_PER_POINT = 0.85;
const MOST_PIXELS_PER_POINT = 2.2;

/** A figure that arrives as a frame and then panel by panel. Each part is an image, in which no script can run. */
@customElement('iso-figure')
export class FigureCanvas extends PageElement {
  @property({ reflect: true }) state = 'working';

  private frame?: Part;
  private description = '';
  private readonly panels = new Map<string, Part>();

  begin(): void {
    this.state = 'working';
    for (const part of [...this.panels.values(), ...(this.frame ? [this.frame] : [])]) {
      part.stale = true;
    }
    this.requestUpdate();
  }

  showFrame(width: number, height: number, source: string, description: string): void {
    if (description !== this.description) {
      this.panels.clear(); // They are of other parameters.
    }
    this.description = description;
    this.frame = part(0, 0, width, height, source);
    this.requestUpdate();
  }

  showPanel(key: string, x: number, y: number, side: number, source: string): void {
    this.panels.set(key, part(x, y, side, side, source));
    this.requestUpdate();
  }

  end(state: string): void {
    this.state = state;
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.frame) {
      return nothing;
    }
    const { width, height } = this.frame;
    const large = width > 620;
    const sizes = `--aspect: ${width / height}; --least: ${large ? width * LEAST_PIXELS_PER_POINT : 0}px;
      --most: ${width * MOST_PIXELS_PER_POINT}px`;
    return html`<svg viewBox="0 0 ${width} ${height}" style=${sizes} role="img" aria-label=${this.description}>
      ${repeat(
        this.panels,
        ([key]) => key,
        ([, panel]) => image(panel, 'panel'),
      )}
      ${image(this.frame, 'frame')}
    </svg>`;
  }
}

function part(x: number, y: number, width: number, height: number, source: string): Part {
  return { x, y, width, height, href: `data:image/svg+xml,${encodeURIComponent(source)}`, stale: false };
}

function image({ x, y, width, height, href, stale }: Part, kind: string): TemplateResult {
  return svg`<image class="${kind} ${stale ? 'stale' : ''}" x=${x} y=${y} width=${width} height=${height}
    preserveAspectRatio="none" href=${href} />`;
}
