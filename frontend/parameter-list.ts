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
}

const MOST_LISTED = 200;

/** A searchable list of parameters to tick. */
@customElement('iso-parameters')
export class ParameterList extends SideElement {
  @property({ attribute: false }) content: Content = { items: [], fixed: [], runs: 1, most: 1 };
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
    const matches = this.content.items.filter((item) =>
      `${item.name} ${item.label.text}`.toLowerCase().includes(wanted),
    );
    const listed = matches.filter((item, index) => index < MOST_LISTED || this.chosen.includes(item.name));
    const present = this.content.items.filter((item) => this.chosen.includes(item.name)).map((item) => item.name);
    const order = this.chosen.filter((name) => present.includes(name));
    return html`<input
        type="search"
        placeholder="Search ${this.content.items.length} parameter${this.content.items.length === 1 ? '' : 's'}"
        aria-label="Search parameters"
        @input=${(event: InputEvent) => (this.search = (event.target as HTMLInputElement).value)}
      />
      <div class="items" role="group" aria-label="Parameters to plot" @keydown=${moveFocus}>
        ${repeat(
          listed,
          (item) => item.name,
          (item) => this.row(item, order, item === listed.find((other) => !this.isLocked(other, order))),
        )}
        ${matches.length > listed.length ? html`<span class="help">Search to find the rest.</span>` : nothing}
        ${wanted && matches.length === 0 ? html`<span class="help">No parameter has that name.</span>` : nothing}
      </div>
      ${this.fixedValues()}`;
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
