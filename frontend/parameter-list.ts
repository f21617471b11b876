import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { SideElement } from './page-element';
import { typeset, type Label } from './typeset';

interface Item {
  name: string;
  label: Label;
  derived: boolean;
  /** The colours of the runs that have it. */
  colors: string[];
}

interface Content {
  items: Item[];
  fixed: { text: string; color: string }[];
  runs: number;
  most: number;
  /** Ticking more than `most` at once makes the figure a forest plot, which takes this many. */
  mostInForest: number;
}

const MOST_LISTED = 200;
const FEW = 10;

/** A searchable list of parameters to tick. */
@customElement('iso-parameters')
export class ParameterList extends SideElement {
  @property({ attribute: false }) content: Content = { items: [], fixed: [], runs: 1, most: 1, mostInForest: 1 };
  @state() private chosen: string[] = [];
  @state() private search = '';

  private choicesSent = 0;

  /** An answer to an earlier click must not undo a later one. */
  choose(choicesSeen: number, ...names: string[]): void {
    if (choicesSeen === this.choicesSent) {
      this.chosen = names;
    }
  }

  protected override hasContent(): boolean {
    return this.content.items.length > 0;
  }

  protected override render(): TemplateResult {
    const wanted = this.search.trim().toLowerCase();
    const matches = found(this.content.items, wanted);
    const chosen = new Set(this.chosen);
    const listed = matches.filter(
      (item, index) => index < MOST_LISTED || (chosen.size <= MOST_LISTED && chosen.has(item.name)),
    );
    const present = new Set(this.content.items.map((item) => item.name));
    const order = this.chosen.filter((name) => present.has(name));
    const firstFree = listed.find((item) => !this.isLocked(item, order));
    return html`<input
        type="search"
        placeholder="Search ${this.content.items.length} parameter${this.content.items.length === 1 ? '' : 's'}"
        aria-label="Search parameters"
        @input=${(event: InputEvent) => (this.search = (event.target as HTMLInputElement).value)}
      />
      ${
        wanted || this.content.most === this.content.mostInForest
          ? this.tickAll(
              matches.map((item) => item.name),
              order,
            )
          : nothing
      }
      <div class="items" role="group" aria-label="Parameters to plot" @keydown=${moveFocus}>
        ${repeat(
          listed,
          (item) => item.name,
          (item) => this.row(item, order, item === firstFree),
        )}
        ${matches.length > listed.length ? html`<span class="help">Search to find the rest.</span>` : nothing}
        ${wanted && matches.length === 0 ? html`<span class="help">No parameter has that name.</span>` : nothing}
      </div>
      ${this.fixedValues()}`;
  }

  /** Returns the buttons that tick or untick all that the search shows. */
  private tickAll(shown: string[], order: string[]): TemplateResult | typeof nothing {
    const { most, mostInForest } = this.content;
    // With many ticked, one that is found is a way back to a few.
    if (shown.length < (order.length > FEW ? 1 : 2)) {
      return nothing;
    }
    if (shown.length > mostInForest) {
      return html`<span class="help">Search for at most ${mostInForest} to tick them all.</span>`;
    }
    const isShown = new Set(shown);
    const others = order.filter((name) => !isShown.has(name));
    const all = [...new Set([...order, ...shown])];
    const button = (text: string, names: string[]): TemplateResult =>
      html`<button class="quiet-button" @click=${() => this.send(names)}>${text}</button>`;
    if (shown.length > most) {
      return html`<div class="tick-all">${button(`Tick all ${shown.length} shown, as a forest plot`, shown)}</div>`;
    }
    return html`<div class="tick-all">
      ${all.length > order.length && all.length <= most ? button(`Tick all ${shown.length} shown`, all) : nothing}
      ${others.length > 0 ? button(shown.length > 1 ? 'Only these' : 'Only this', shown) : nothing}
      ${others.length > 0 && others.length < order.length ? button('Untick them', others) : nothing}
      ${others.length === 0 && order.length > 1 ? button('Untick all but the first', order.slice(0, 1)) : nothing}
    </div>`;
  }

  private fixedValues(): TemplateResult | typeof nothing {
    const { fixed, runs } = this.content;
    if (fixed.length === 0) {
      return nothing;
    }
    return html`<details class="help">
      <summary>${fixed.length} fixed</summary>
      ${fixed.map(({ text, color }) => html`<div>${runs > 1 ? dot(color) : nothing} ${text}</div>`)}
    </details>`;
  }

  private isLocked(item: Item, order: string[]): boolean {
    return order.includes(item.name) ? order.length === 1 : order.length >= this.content.most;
  }

  private row(item: Item, order: string[], tabStop: boolean): TemplateResult {
    const place = order.indexOf(item.name);
    const inSomeRunsOnly = item.colors.length < this.content.runs;
    return html`<label title=${item.derived ? `${item.name} (derived)` : item.name}>
      <input
        type="checkbox"
        aria-label=${item.name}
        .checked=${live(place >= 0)}
        ?disabled=${this.isLocked(item, order)}
        tabindex=${tabStop ? 0 : -1}
        @keydown=${({ key }: KeyboardEvent) => place >= 0 && /^Arrow(Left|Right)$/.test(key) && this.send(moved(order, place, key === 'ArrowLeft' ? -1 : 1))}
        @change=${() => this.send(place >= 0 ? order.filter((name) => name !== item.name) : [...order, item.name])}
      />
      <span class="label">${guard([item.label.text], () => typeset(item.label))}</span>
      ${inSomeRunsOnly ? item.colors.map(dot) : nothing}
      <span class="name"
        >${item.label.text === item.name && !item.label.math ? '' : item.name}${item.derived ? '*' : ''}</span
      >
      ${place > 0 ? html`<button class="earlier" data-repeatable tabindex="-1" title="Move earlier (or press ←)" aria-label="Move ${item.name} earlier" @click=${() => this.send(moved(order, place, -1))}>↑</button>` : nothing}
      <span class="place">${place >= 0 ? place + 1 : ''}</span>
    </label>`;
  }

  private send(names: string[]): void {
    this.chosen = names;
    this.choicesSent++;
    this.dispatchEvent(new CustomEvent('chosen', { detail: names }));
  }
}

/** A search with a star matches whole names, as `theta[*]` does, unless a name is that very text. */
function found(items: Item[], wanted: string): Item[] {
  const holding = items.filter((item) => `${item.name} ${item.label.text}`.toLowerCase().includes(wanted));
  return !wanted.includes('*') || holding.some((item) => item.name.toLowerCase() === wanted)
    ? holding
    : items.filter((item) => fitsPattern(wanted.split('*'), item.name.toLowerCase()));
}

function fitsPattern(parts: string[], name: string): boolean {
  let from = parts[0]!.length;
  for (const part of parts.slice(1, -1)) {
    const place = name.indexOf(part, from);
    from = place < 0 ? Infinity : place + part.length;
  }
  const last = parts[parts.length - 1]!;
  return name.startsWith(parts[0]!) && name.endsWith(last) && name.length - last.length >= from;
}

function moved(order: string[], place: number, step: number): string[] {
  const rest = order.filter((_, index) => index !== place);
  rest.splice(Math.max(0, place + step), 0, order[place]!);
  return rest;
}

function dot(color: string): TemplateResult {
  return html`<span class="dot" style="background: ${color}"></span>`;
}

/** The list is one stop for Tab, and the arrow keys move within it. */
function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    const boxes = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('input:enabled')];
    boxes[boxes.indexOf(event.target as HTMLElement) + step]?.focus();
    event.preventDefault();
  }
}
