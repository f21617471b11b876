import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { colorsUnder } from './colors-under';
import { Handles, type Handle, type HandleServer } from './figure-handles';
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
import type { PopUp } from './pop-up';
import { Readout, type Level } from './readout';

interface Part extends Plane {
  /** A panel's number, or −1 for the frame. */
  index: number;
  markup: string;
  stale: boolean;
}

/** Each `d` in the markup is the number of an outline. None are sent if the part's last ones still hold. */
interface Paths {
  markup: string;
  outlines?: string;
}

/** A panel is named by its number. */
interface Server extends HandleServer {
  enlarge(panel: number): void;
  zoom(panel: number, extents: Extent[]): void;
  brush(extents: Extent[]): void;
  probe(panel: number, values: number[]): void;
  openHandle(key: string): void;
  /** The panel is −1 for a place outside them all. */
  openPlace(panel: number, x: number, y: number, colors: string[]): void;
}

/** What the pointer went down on. */
interface Press {
  at: Point;
  panel?: Part;
  handle?: Handle;
  /** The handle that a drag moves, with its corner before the drag. */
  dragged?: { handle: Handle; corner: Point };
  hasMoved: boolean;
  closedPopUp: boolean;
}

/** A small figure is not stretched beyond this to fill the window. */
const MOST_PIXELS_PER_POINT = 2.8;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 6;
/** A click waits this long, in case it is the first of two. */
const DOUBLE_CLICK_MILLISECONDS = 200;
/** Old parts are dimmed after this. A delay in the style sheet would give each its own layer at once, which is slow. */
const MILLISECONDS_UNDIMMED = 600;
const STORED_NOTE = 'The faded picture was saved with this view. The figure is being drawn.';

/** A figure that arrives as a frame and then panel by panel. The server makes each part as paths, with no user's text in them. */
@customElement('iso-figure')
export class FigureCanvas extends PageElement {
  @property({ reflect: true }) state = 'working';
  /** Whether a plain drag selects samples, as one with Shift always does. Otherwise it zooms. */
  @property({ type: Boolean, reflect: true }) brushing = false;
  @property({ type: Boolean, reflect: true }) overdue = false;
  @state() private selected?: Box;
  /** The address of a saved view's picture, which stands in for the panels that have not come yet. */
  @state() private picture?: string;
  /** The panel that the keyboard is on. */
  @state() private focused?: number;

  declare $server: Server;

  private frame?: Part;
  private description = '';
  private panelCount = 0;
  private dimming?: number;
  private readonly panels = new Map<number, Part>();
  private readonly outlines = new Map<string, string[]>();
  private pressed?: Press;
  private clicked?: Press;
  private clicking?: number;
  private readonly handles: Handles = new Handles(this, (handle, at) => this.openHandle(handle, at));
  private readonly magnifier = new Magnifier(this);
  private readonly readout = new Readout(this, (panel, values) => this.$server.probe(panel, values));

  begin(): void {
    this.state = 'working';
    this.picture = undefined;
    for (const part of [...this.panels.values(), ...(this.frame ? [this.frame] : [])]) {
      part.stale = true;
    }
    this.dimming ??= setTimeout(() => (this.overdue = true), MILLISECONDS_UNDIMMED);
    this.readout.hide();
  }

  showStoredPicture(address: string): void {
    this.picture = address;
  }

  showFrame(
    frame: Paths & { width: number; height: number; description: string; panels: number },
    handles: (Handle & Paths)[],
  ): void {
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
    this.panelCount = frame.panels;
    const { width, height } = frame;
    this.frame = {
      index: -1,
      x: 0,
      y: 0,
      width,
      height,
      axes: [],
      markup: this.markupOf(frame, 'frame'),
      stale: false,
    };
    this.handles.show(
      handles.map((handle, index) => ({ ...handle, markup: handle.markup && this.markupOf(handle, `handle${index}`) })),
    );
    this.requestUpdate();
  }

  showPanel(panel: Plane & Paths & { index: number }): void {
    const { index, x, y, width, height, axes } = panel;
    this.panels.set(index, {
      index,
      x,
      y,
      width,
      height,
      axes,
      markup: this.markupOf(panel, `panel${index}`),
      stale: false,
    });
    if (this.panels.size === this.panelCount) {
      this.picture = undefined;
    }
    this.requestUpdate();
  }

  /** Puts back what was moved, if the server has not taken the move. */
  putBack(): void {
    this.handles.putBack();
  }

  showLevels(levels: Level[]): void {
    this.readout.answer(levels);
  }

  end(outcome: string): void {
    this.state = outcome;
    this.picture = undefined;
    this.overdue = outcome !== 'done';
    clearTimeout(this.dimming);
    this.dimming = undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    const note = this.picture ? html`<span class="stored-note">${STORED_NOTE}</span>` : nothing;
    if (!this.frame) {
      return this.picture
        ? html`<div class="viewport"><img class="stored-picture" src=${this.picture} alt="" /></div>
            ${note}`
        : nothing;
    }
    const { width, height } = this.frame;
    const sizes = `--aspect: ${width / height}; --most: ${width * MOST_PIXELS_PER_POINT}px; --zoom: ${this.magnifier.factor}`;
    return html`${this.magnifier.render()}
      <div class="viewport" @wheel=${this.magnifier.wheel}>
        <svg
          viewBox="0 0 ${width} ${height}"
          style=${sizes}
          role="group"
          aria-label=${this.description}
          tabindex="0"
          class=${this.readout.isShown() ? 'over-panel' : ''}
          @pointerdown=${this.press}
          @pointermove=${this.move}
          @pointerup=${this.release}
          @dblclick=${this.doubleClick}
          @pointercancel=${this.leave}
          @pointerleave=${this.leave}
          @keydown=${this.key}
          @blur=${() => (this.focused = undefined)}
        >
          ${this.picture ? svg`<image class="stored-picture" href=${this.picture} width=${width} height=${height} />` : nothing}
          ${repeat(
            this.inOrder(),
            ({ index }) => index,
            (panel) => drawn(panel, 'panel'),
          )}
          ${drawn(this.frame, 'frame')} ${this.handles.render(this.frame.stale)}
          ${outline(this.selected ?? this.panels.get(this.focused ?? -1))}
        </svg>
      </div>
      ${note}${this.readout.render()}${this.handles.editor.render()}`;
  }

  private markupOf({ markup, outlines }: Paths, name: string): string {
    const known = outlines?.split('|') ?? this.outlines.get(name)!;
    this.outlines.set(name, known);
    return markup
      .replace(/clip(\d)/g, `${name}-clip$1`) // Each part numbers its clips from 1, and here they share a page.
      .replace(/ d="(\d+)"/g, (_, number: string) => ` d="${known[Number(number)]}"`);
  }

  private pixelsPerPoint(): number {
    return this.querySelector('svg')!.getBoundingClientRect().width / this.frame!.width;
  }

  private pointOf(event: PointerEvent): Point {
    const { left, top } = this.querySelector('svg')!.getBoundingClientRect();
    return { x: (event.clientX - left) / this.pixelsPerPoint(), y: (event.clientY - top) / this.pixelsPerPoint() };
  }

  /** Returns the panels from the bottom up. They arrive in any order, but an inset must lie on its host. */
  private inOrder(): Part[] {
    return [...this.panels.values()].sort((one, other) => one.index - other.index);
  }

  private panelAt(point: Point): Part | undefined {
    return this.inOrder()
      .reverse()
      .find((panel) => !panel.stale && contains(panel, point));
  }

  private popUp(): PopUp {
    return this.closest('.plot-pane')!.querySelector<PopUp>('iso-pop-up')!;
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) {
      return;
    }
    clearTimeout(this.clicking);
    const at = this.pointOf(event);
    const handle = this.handles.at(event);
    const dragged = handle && this.handles.draggedBy(handle);
    this.pressed = {
      at,
      handle,
      panel: handle ? undefined : this.panelAt(at),
      dragged: dragged && { handle: dragged, corner: this.handles.cornerOf(dragged) },
      hasMoved: false,
      closedPopUp: this.popUp().wasClosedBy(event),
    };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  private move(event: PointerEvent): void {
    const at = this.pointOf(event);
    const thin = DRAG_PIXELS / this.pixelsPerPoint();
    const pressed = this.pressed;
    if (pressed) {
      const [dx, dy] = [at.x - pressed.at.x, at.y - pressed.at.y];
      pressed.hasMoved ||= Math.hypot(dx, dy) > thin;
      if (pressed.hasMoved && pressed.dragged) {
        const { handle, corner } = pressed.dragged;
        this.handles.moveTo(handle, { x: corner.x + dx, y: corner.y + dy });
      } else if (pressed.hasMoved && pressed.panel?.axes.length) {
        this.selected = selection(pressed.panel, pressed.at, clamped(pressed.panel, at), thin);
      }
    }
    if (pressed?.hasMoved) {
      this.readOff(event, pressed.dragged && this.handles.markPlaceOf(pressed.dragged.handle));
    } else {
      this.readOff(event, this.handles.at(event) || this.popUp().hasAttribute('opened') ? undefined : at);
    }
  }

  /** Shows the values at a point beside the pointer, if the point lies on axes. */
  private readOff(event: PointerEvent, at?: Point): void {
    const panel = at && this.panelAt(at);
    if (at && panel?.axes.length) {
      this.readout.show(event, panel.index, namesOf(panel), valuesAt(panel, at));
    } else {
      this.readout.hide();
    }
  }

  private release(event: PointerEvent): void {
    const pressed = this.pressed;
    this.clicked = pressed?.hasMoved ? undefined : pressed;
    if (pressed?.panel && this.selected && (this.brushing || event.shiftKey)) {
      this.$server.brush(narrowed(pressed.panel, this.selected));
    } else if (pressed?.panel && this.selected) {
      this.$server.zoom(pressed.panel.index, narrowed(pressed.panel, this.selected));
    } else if (pressed?.hasMoved) {
      this.handles.drop();
    } else if (pressed && (pressed.handle || !pressed.closedPopUp)) {
      const pointer = { x: event.clientX, y: event.clientY };
      this.clicking = setTimeout(
        () => (pressed.handle ? this.openHandle(pressed.handle, pointer) : this.openPlace(pressed.at, pointer)),
        DOUBLE_CLICK_MILLISECONDS,
      );
    }
    this.leave();
  }

  private doubleClick(): void {
    const { handle, panel } = this.clicked ?? {};
    clearTimeout(this.clicking);
    if (handle) {
      this.handles.edit(handle);
    } else if (panel) {
      this.$server.enlarge(panel.index);
    }
  }

  private openHandle(handle: Handle, pointer: Point): void {
    this.popUp().expectAt(pointer);
    this.$server.openHandle(handle.key);
  }

  private openPlace(at: Point, pointer: Point): void {
    const panel = this.panelAt(at);
    const drawing = panel && this.querySelector(`[data-part="${panel.index}"]`);
    const colors = drawing ? colorsUnder(drawing, new DOMPoint(pointer.x, pointer.y), panel.axes.length > 1) : [];
    this.readout.hide();
    this.popUp().expectAt(pointer);
    this.$server.openPlace(panel?.index ?? -1, at.x, at.y, colors);
  }

  private leave(): void {
    if (this.pressed?.hasMoved) {
      this.handles.cancel();
    }
    this.pressed = undefined;
    this.selected = undefined;
    this.readout.hide();
  }

  private key(event: KeyboardEvent): void {
    const handle = this.handles.at(event);
    if (event.key === 'Escape') {
      this.leave();
    } else if (this.magnifier.key(event) || (handle ? this.handles.key(event, handle) : this.panelKey(event))) {
      event.preventDefault();
    }
  }

  /** The arrows pick a panel, Enter enlarges it, and Space acts as a click on its middle. */
  private panelKey(event: KeyboardEvent): boolean {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const panel = this.panels.get(this.focused ?? 0);
    if (step) {
      this.focused = this.focused === undefined ? 0 : (this.focused + step + this.panels.size) % this.panels.size;
    } else if (event.key === 'Enter' && panel && this.focused !== undefined && this.panels.size > 1) {
      this.$server.enlarge(panel.index);
    } else if ((event.key === ' ' || event.key === 'Enter') && panel) {
      const at = { x: panel.x + panel.width / 2, y: panel.y + panel.height / 2 };
      const { left, top } = this.querySelector('svg')!.getBoundingClientRect();
      this.openPlace(at, { x: left + at.x * this.pixelsPerPoint(), y: top + at.y * this.pixelsPerPoint() });
    } else {
      return false;
    }
    return true;
  }
}

function namesOf(panel: Plane): string[] {
  return panel.axes.map((axis) => axis.name);
}

/** Draws a part as inline SVG. An image would cost the browser milliseconds, to make a document for each. */
function drawn({ index, x, y, width, height, markup, stale, axes }: Part, kind: string): TemplateResult {
  return svg`<g class="part ${kind} ${stale ? 'stale' : ''}" transform="translate(${x} ${y})"
    data-part=${index} data-axes=${axes.map((axis) => axis.name).join(' ')}><rect width=${width} height=${height} fill="none" /><g .innerHTML=${markup}></g></g>`;
}

function outline(box?: Box): TemplateResult | typeof nothing {
  return box ? svg`<rect class="selected" x=${box.x} y=${box.y} width=${box.width} height=${box.height} />` : nothing;
}
