import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Magnifier } from './magnifier';
import { PageElement } from './page-element';
import {
  clamped,
  contains,
  narrowed,
  selection,
  valuesAt,
  type Box,
  type Extent,
  type Plane,
  type Point,
} from './panel-geometry';
import { Readout, type Level } from './readout';

interface Part extends Plane {
  markup: string;
  stale: boolean;
}

/** Each `d` in the markup is the number of an outline. None are sent if the part's last ones still hold. */
interface Paths {
  markup: string;
  outlines?: string;
}

interface Server {
  enlarge(names: string[]): void;
  zoom(extents: Extent[]): void;
  brush(extents: Extent[]): void;
  probe(names: string[], values: number[]): void;
}

/** A small figure is not stretched beyond this to fill the window. */
const MOST_PIXELS_PER_POINT = 2.8;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 6;
/** Old parts are dimmed after this. A delay in the style sheet would give each its own layer at once, which is slow. */
const MILLISECONDS_UNDIMMED = 600;

/** A figure that arrives as a frame and then panel by panel. The server makes each part as paths, with no user's text in them. */
@customElement('iso-figure')
export class FigureCanvas extends PageElement {
  @property({ reflect: true }) state = 'working';
  /** Whether a plain drag selects samples, as one with Shift always does. Otherwise it zooms. */
  @property({ type: Boolean, reflect: true }) brushing = false;
  @property({ type: Boolean, reflect: true }) overdue = false;
  @state() private selected?: Box;
  /** The panel that the keyboard is on. */
  @state() private focused?: number;

  declare $server: Server;

  private frame?: Part;
  private description = '';
  private dimming?: number;
  private readonly panels = new Map<number, Part>();
  private readonly outlines = new Map<string, string[]>();
  private pressed?: { panel: Part; at: Point };
  private readonly magnifier = new Magnifier(this);
  private readonly readout = new Readout(this, (names, values) => this.$server.probe(names, values));

  begin(): void {
    this.state = 'working';
    for (const part of [...this.panels.values(), ...(this.frame ? [this.frame] : [])]) {
      part.stale = true;
    }
    this.dimming ??= setTimeout(() => (this.overdue = true), MILLISECONDS_UNDIMMED);
    this.readout.hide();
  }

  showFrame(frame: Paths & { width: number; height: number; description: string; panels: number }): void {
    if (
      frame.description !== this.description ||
      frame.panels !== this.panels.size ||
      frame.width !== this.frame?.width
    ) {
      this.panels.clear(); // They would lie in the wrong places.
    }
    if (frame.description !== this.description) {
      this.magnifier.factor = 1;
    }
    this.description = frame.description;
    this.frame = this.joined({ ...frame, x: 0, y: 0, axes: [] }, 'frame');
    this.requestUpdate();
  }

  showPanel(panel: Plane & Paths & { index: number }): void {
    this.panels.set(panel.index, this.joined(panel, `panel${panel.index}`));
    this.requestUpdate();
  }

  showLevels(levels: Level[]): void {
    this.readout.answer(levels);
  }

  end(outcome: string): void {
    this.state = outcome;
    this.overdue = outcome !== 'done';
    clearTimeout(this.dimming);
    this.dimming = undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.frame) {
      return nothing;
    }
    const { width, height } = this.frame;
    const sizes = `--aspect: ${width / height}; --most: ${width * MOST_PIXELS_PER_POINT}px; --zoom: ${this.magnifier.factor}`;
    return html`${this.magnifier.render()}
      <div class="viewport" @wheel=${this.magnifier.wheel}>
        <svg
          viewBox="0 0 ${width} ${height}"
          style=${sizes}
          role="img"
          aria-label=${this.description}
          tabindex="0"
          class=${this.readout.isShown() ? 'over-panel' : ''}
          @pointerdown=${this.press}
          @pointermove=${this.move}
          @pointerup=${this.release}
          @pointercancel=${this.leave}
          @pointerleave=${this.leave}
          @keydown=${this.key}
          @blur=${() => (this.focused = undefined)}
        >
          ${repeat(
            this.panels,
            ([index]) => index,
            ([, panel]) => drawn(panel, 'panel'),
          )}
          ${drawn(this.frame, 'frame')} ${outline(this.selected ?? this.panels.get(this.focused ?? -1))}
        </svg>
      </div>
      ${this.readout.render()}`;
  }

  private joined({ x, y, width, height, axes, markup, outlines }: Plane & Paths, name: string): Part {
    const known = outlines?.split('|') ?? this.outlines.get(name)!;
    this.outlines.set(name, known);
    const whole = markup
      .replace(/clip(\d)/g, `${name}-clip$1`) // Each part numbers its clips from 1, and here they share a page.
      .replace(/ d="(\d+)"/g, (_, number: string) => ` d="${known[Number(number)]}"`);
    return { x, y, width, height, axes, markup: whole, stale: false };
  }

  private pixelsPerPoint(): number {
    return this.querySelector('svg')!.getBoundingClientRect().width / this.frame!.width;
  }

  private pointOf(event: PointerEvent): Point {
    const { left, top } = this.querySelector('svg')!.getBoundingClientRect();
    return { x: (event.clientX - left) / this.pixelsPerPoint(), y: (event.clientY - top) / this.pixelsPerPoint() };
  }

  private panelAt(point: Point): Part | undefined {
    return [...this.panels.values()].find((panel) => !panel.stale && panel.axes.length > 0 && contains(panel, point));
  }

  private press(event: PointerEvent): void {
    const at = this.pointOf(event);
    const panel = this.panelAt(at);
    if (panel && event.button === 0) {
      this.pressed = { panel, at };
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    }
  }

  private move(event: PointerEvent): void {
    const at = this.pointOf(event);
    const thin = DRAG_PIXELS / this.pixelsPerPoint();
    const pressed = this.pressed;
    if (pressed && (this.selected || Math.hypot(at.x - pressed.at.x, at.y - pressed.at.y) > thin)) {
      this.selected = selection(pressed.panel, pressed.at, clamped(pressed.panel, at), thin);
    }
    const panel = this.selected ? undefined : this.panelAt(at);
    if (panel) {
      this.readout.show(event, namesOf(panel), valuesAt(panel, at));
    } else {
      this.readout.hide();
    }
  }

  private release(event: PointerEvent): void {
    if (this.pressed && this.selected && (this.brushing || event.shiftKey)) {
      this.$server.brush(narrowed(this.pressed.panel, this.selected));
    } else if (this.pressed && this.selected) {
      this.$server.zoom(narrowed(this.pressed.panel, this.selected));
    } else if (this.pressed) {
      this.$server.enlarge(namesOf(this.pressed.panel));
    }
    this.leave();
  }

  private leave(): void {
    this.pressed = undefined;
    this.selected = undefined;
    this.readout.hide();
  }

  /** The arrows pick a panel, Enter enlarges it, and Escape cancels a drag. */
  private key(event: KeyboardEvent): void {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const panel = this.panels.get(this.focused ?? -1);
    if (this.magnifier.key(event)) {
      event.preventDefault();
    } else if (step) {
      this.focused = this.focused === undefined ? 0 : (this.focused + step + this.panels.size) % this.panels.size;
      event.preventDefault();
    } else if (event.key === 'Enter' && panel?.axes.length) {
      this.$server.enlarge(namesOf(panel));
    } else if (event.key === 'Escape') {
      this.leave();
    }
  }
}

function namesOf(panel: Plane): string[] {
  return panel.axes.map((axis) => axis.name);
}

/** Draws a part as inline SVG. An image would cost the browser milliseconds, to make a document for each. */
function drawn({ x, y, width, height, markup, stale, axes }: Part, kind: string): TemplateResult {
  return svg`<g class="part ${kind} ${stale ? 'stale' : ''}" transform="translate(${x} ${y})"
    data-axes=${axes.map((axis) => axis.name).join(' ')}><rect width=${width} height=${height} fill="none" /><g .innerHTML=${markup}></g></g>`;
}

function outline(box?: Box): TemplateResult | typeof nothing {
  return box ? svg`<rect class="selected" x=${box.x} y=${box.y} width=${box.width} height=${box.height} />` : nothing;
}
