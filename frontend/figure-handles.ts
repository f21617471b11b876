import { nothing, svg, type LitElement, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Box, Point } from './panel-geometry';
import { TextEditor } from './text-editor';

/** A part of the figure that can be edited where it is drawn. */
export interface Handle extends Box {
  /** It stays the same when the figure is drawn again. */
  key: string;
  name: string;
  /** What can be typed over, if it has a text. */
  text: string | null;
  motion: 'NONE' | 'FREE' | 'ACROSS' | 'UP';
  /** The key of the handle that it moves with, or empty. */
  leader: string;
  /** Whether it repeats an earlier handle in another panel, so that Tab can pass over it. */
  repeated: boolean;
  /** Its own drawing, or empty if it is part of the frame or of a panel. */
  markup: string;
}

export interface HandleServer {
  /** Takes the new top left corner of the handle's box. */
  moveHandle(key: string, x: number, y: number): void;
  setHandleText(key: string, text: string): void;
  removeHandle(key: string): void;
}

/** Arrow keys that follow one another within this time make one change, and so one step of Undo. */
const NUDGE_MILLISECONDS = 400;
const LARGE_NUDGE_POINTS = 10;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The handles of a figure. They move in the browser alone, and the server hears only where a move ends. */
export class Handles {
  readonly editor: TextEditor;
  private all = new Map<string, Handle>();
  /** Where handles have been moved to, until the figure is drawn again. */
  private readonly corners = new Map<string, Point>();
  /** The key of the handle whose move has not yet been sent. */
  private moving?: string;
  private nudging?: number;

  constructor(
    private readonly host: LitElement & { $server: HandleServer },
    private readonly openOptions: (handle: Handle, at: Point) => void,
  ) {
    this.editor = new TextEditor(host);
  }

  show(handles: Handle[]): void {
    this.all = new Map(handles.map((handle) => [handle.key, handle]));
    this.putBack();
  }

  /** Puts each handle where the server drew it, except one that is being moved. */
  putBack(): void {
    [...this.corners.keys()].filter((key) => key !== this.moving).forEach((key) => this.corners.delete(key));
    this.host.requestUpdate();
  }

  at(event: Event): Handle | undefined {
    return this.all.get((event.target as Element).getAttribute('data-handle') ?? '');
  }

  /** Returns what a drag of this handle moves: itself, or the legend that it is an entry of. */
  draggedBy(handle: Handle): Handle | undefined {
    return handle.motion === 'NONE' ? this.all.get(handle.leader) : handle;
  }

  cornerOf(handle: Handle): Point {
    return this.corners.get(handle.key) ?? { x: handle.x, y: handle.y };
  }

  /** Returns where a point or a line now is, which is the middle of its box. A text or a legend has no such place. */
  markPlaceOf(handle: Handle): Point | undefined {
    const { x, y } = this.cornerOf(handle);
    return handle.markup === '' ? { x: x + handle.width / 2, y: y + handle.height / 2 } : undefined;
  }

  moveTo(handle: Handle, { x, y }: Point): void {
    if (this.moving !== handle.key) {
      this.drop();
    }
    clearTimeout(this.nudging);
    this.moving = handle.key;
    this.corners.set(handle.key, {
      x: handle.motion === 'UP' ? handle.x : x,
      y: handle.motion === 'ACROSS' ? handle.y : y,
    });
    this.host.requestUpdate();
  }

  /** Sends the move that is under way, if there is one. */
  drop(): void {
    const corner = this.corners.get(this.moving ?? '');
    if (this.moving && corner) {
      this.host.$server.moveHandle(this.moving, corner.x, corner.y);
    }
    this.moving = undefined;
  }

  cancel(): void {
    this.corners.delete(this.moving ?? '');
    this.moving = undefined;
    this.host.requestUpdate();
  }

  /** Edits a handle's text in place, or opens its options if it has no text. */
  edit(handle: Handle): void {
    const element = this.elementOf(handle);
    if (handle.text === null) {
      this.open(handle);
    } else if (element) {
      void this.editor.open(element, handle.name, handle.text, (text) =>
        this.host.$server.setHandleText(handle.key, text),
      );
    }
  }

  /** Takes a key on a handle, and returns whether it meant anything. */
  key(event: KeyboardEvent, handle: Handle): boolean {
    const arrow = ARROWS[event.key];
    const moved = this.draggedBy(handle);
    if (arrow && moved) {
      const { x, y } = this.cornerOf(moved);
      const step = event.shiftKey ? LARGE_NUDGE_POINTS : 1;
      this.moveTo(moved, { x: x + step * arrow.x, y: y + step * arrow.y });
      this.nudging = setTimeout(() => this.drop(), NUDGE_MILLISECONDS);
      return true;
    }
    const remove = (): void => this.remove(handle);
    const action = { Enter: () => this.edit(handle), ' ': () => this.open(handle), Delete: remove, Backspace: remove }[
      event.key
    ];
    if (action) {
      this.drop();
      action();
    }
    return action !== undefined;
  }

  /** Draws the handles' own drawings, and over them the boxes that take the pointer and the focus. */
  render(isStale: boolean): TemplateResult {
    const all = [...this.all.values()];
    const drawings = repeat(
      all.filter(({ markup }) => markup !== ''),
      ({ key }) => key,
      (handle) =>
        svg`<g class="part movable ${isStale ? 'stale' : ''}" transform=${this.shiftOf(handle)} .innerHTML=${handle.markup}></g>`,
    );
    return svg`${drawings}${repeat(
      all,
      ({ key }) => key,
      (handle) => this.box(handle),
    )}`;
  }

  /** The focus goes to the figure, since the next mark takes over this handle and a second Delete would remove it. */
  private remove(handle: Handle): void {
    this.elementOf(handle)?.ownerSVGElement?.focus({ preventScroll: true });
    this.host.$server.removeHandle(handle.key);
  }

  private box(handle: Handle): TemplateResult {
    const { key, x, y, width, height, name, text, markup, repeated } = handle;
    const motion = this.draggedBy(handle)?.motion ?? 'NONE';
    const help = [
      'Click for options.',
      text === null ? '' : 'Double-click to edit the text.',
      motion === 'NONE' ? '' : 'Drag to move.',
    ];
    const isGhost = markup === '' && this.corners.has(key);
    return svg`<rect class="handle ${motion.toLowerCase()} ${isGhost ? 'ghost' : ''}" data-handle=${key} x=${x} y=${y}
      width=${width} height=${height} transform=${this.shiftOf(handle)} role="button" aria-label=${name}
      tabindex=${repeated ? -1 : 0}>${this.moving ? nothing : svg`<title>${help.join(' ')}</title>`}</rect>`;
  }

  private shiftOf(handle: Handle): string {
    const leader = this.all.get(handle.leader);
    const moved = leader && !this.corners.has(handle.key) ? leader : handle;
    const { x, y } = this.cornerOf(moved);
    return `translate(${x - moved.x} ${y - moved.y})`;
  }

  private elementOf(handle: Handle): SVGElement | null {
    return this.host.querySelector<SVGElement>(`[data-handle="${CSS.escape(handle.key)}"]`);
  }

  private open(handle: Handle): void {
    const box = this.elementOf(handle)?.getBoundingClientRect();
    if (box) {
      this.openOptions(handle, { x: box.right, y: box.bottom });
    }
  }
}
