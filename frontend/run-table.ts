import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { PageElement } from './page-element';
import { typeset, type Label } from './typeset';

interface Cell {
  value: Label;
  note: string;
  caution: string;
  isUnreliable: boolean;
}

interface Heading {
  id: string;
  title: string;
  help: string;
}

interface Row {
  key: string;
  name: string;
  path: string;
  href: string;
  facts: string;
  tags: string[];
  verdict: { words: string; tone: string; help: string };
  error: string;
  isCurrent: boolean;
  changed: number;
  cells: Cell[];
  actions: string[];
}

interface Group {
  heading: string;
  keys: string[];
  rows: Row[];
}

interface Content {
  columns: Heading[];
  sort: string;
  isDescending: boolean;
  isSelectable: boolean;
  groups: Group[];
}

const NAME = { id: 'name', title: 'Run', help: 'The name of the run' };
const VERDICT = { id: 'verdict', title: 'Verdict', help: 'Whether the run has converged, after its burn-in' };
const CHANGED = { id: 'changed', title: 'Changed', help: 'When its files were last written, or uploaded' };
const MENU_GAP_PIXELS = 4;

/** The table of the grid of runs. The server sorts, filters and groups them, and holds the selection. */
@customElement('iso-runs')
export class RunTable extends PageElement {
  declare $server: {
    sort(column: string): void;
    select(isSelected: boolean, keys: string[]): Promise<void>;
    open(key: string): void;
    act(key: string, action: string): void;
  };

  @property({ attribute: false }) content: Content = {
    columns: [],
    sort: '',
    isDescending: false,
    isSelectable: false,
    groups: [],
  };
  /** The keys of the ticked runs, with spaces between them. */
  @property({ attribute: false }) selected = '';

  @state() private menuOf?: Row;
  /** The clicks on boxes that the server has not yet answered. */
  @state() private unanswered: { keys: string[]; isSelected: boolean }[] = [];

  private ticked = new Set<string>();
  private lastClicked = '';

  protected override render(): TemplateResult {
    const { columns, groups } = this.content;
    this.ticked = new Set(this.selected.split(' '));
    for (const { keys, isSelected } of this.unanswered) {
      keys.forEach((key) => (isSelected ? this.ticked.add(key) : this.ticked.delete(key)));
    }
    return html`<div class="run-scroller" @scroll=${() => this.menu().hidePopover()}>
        <table aria-label="Runs">
          <thead>
            <tr>
              ${this.box('Select all that are shown', this.allKeys())}
              ${[NAME, VERDICT, ...columns, CHANGED].map((heading) => this.heading(heading))}
              <td class="more"></td>
            </tr>
          </thead>
          ${groups.filter(({ rows }) => rows.length > 0).map((group) => this.group(group))}
        </table>
      </div>
      <div class="run-menu" popover role="menu" @keydown=${moveInMenu}>
        ${this.menuOf?.actions.map((action) => html`<button role="menuitem" @click=${() => this.act(action)}>${action}</button>`)}
      </div>`;
  }

  private allKeys(): string[] {
    return this.content.groups.flatMap(({ keys }) => keys);
  }

  private heading({ id, title, help }: Heading): TemplateResult {
    const { sort, isDescending } = this.content;
    return html`<th
      scope="col"
      data-column=${id}
      aria-sort=${sort !== id ? nothing : isDescending ? 'descending' : 'ascending'}
    >
      <button title=${help} data-repeatable @click=${() => this.$server.sort(id)}>${title}</button>
    </th>`;
  }

  private group({ heading, keys, rows }: Group): TemplateResult {
    return html`<tbody>
      ${
        heading
          ? html`<tr class="run-group">
              ${this.box(`Select all of ${heading}`, keys)}
              <th scope="rowgroup" colspan=${this.content.columns.length + 4}>
                <span>${heading} <small>${keys.length}</small></span>
              </th>
            </tr>`
          : nothing
      }
      ${repeat(
        rows,
        ({ key }) => key,
        (row) => this.row(row),
      )}
    </tbody>`;
  }

  private row(row: Row): TemplateResult {
    const { key, name, verdict, error } = row;
    const { columns } = this.content;
    const isStale = !row.isCurrent && verdict.tone !== 'plain';
    return html`<tr
      class="run"
      ?data-selected=${this.ticked.has(key)}
      ?data-stale=${isStale}
      aria-busy=${!row.isCurrent}
    >
      ${this.box(`Select ${name}`, [key])}
      <th scope="row">
        <a
          href=${row.href || './'}
          title=${row.path}
          ?router-ignore=${!row.href}
          @click=${(click: Event) => this.open(click, row)}
          >${breakable(name)}</a
        >
        <span class="help"
          >${row.tags.map((tag) => html`<span class="tag">${tag}</span>`)}${row.facts}${isStale ? html` <em title="These figures are from before its files last changed">· updating</em>` : nothing}</span
        >
      </th>
      <td class="verdict">
        <span class="badge ${verdict.tone}" title=${verdict.help || nothing}>${verdict.words}</span>
      </td>
      ${error ? html`<td class="run-error" colspan=${columns.length}>${error}</td>` : row.cells.map((each, index) => cell(each, columns[index]!))}
      <td class="changed" data-title="Changed">${timeOf(row.changed)}</td>
      <td class="more">
        ${
          row.actions.length > 0
            ? html`<button
                aria-label="Actions on ${name}"
                aria-haspopup="menu"
                @click=${(click: Event) => this.openMenu(click.target as Element, row)}
              >
                ⋯
              </button>`
            : nothing
        }
      </td>
    </tr>`;
  }

  private box(label: string, keys: string[]): TemplateResult {
    const count = keys.filter((key) => this.ticked.has(key)).length;
    return html`<td class="tick">
      ${
        this.content.isSelectable
          ? html`<label
              ><input
                type="checkbox"
                aria-label=${label}
                title=${label}
                .checked=${live(count === keys.length)}
                .indeterminate=${live(count > 0 && count < keys.length)}
                @click=${(click: MouseEvent) => this.tick(click, keys)}
            /></label>`
          : nothing
      }
    </td>`;
  }

  /** With Shift, a click on a run takes all those from the last one that was clicked. */
  private async tick(click: MouseEvent, clicked: string[]): Promise<void> {
    const all = this.allKeys();
    const ends = [all.indexOf(this.lastClicked), all.indexOf(clicked[0]!)];
    const isRange = click.shiftKey && clicked.length === 1 && !ends.includes(-1);
    const change = {
      keys: isRange ? all.slice(Math.min(...ends), Math.max(...ends) + 1) : clicked,
      isSelected: (click.target as HTMLInputElement).checked,
    };
    this.lastClicked = clicked[0]!;
    this.unanswered = [...this.unanswered, change];
    try {
      await this.$server.select(change.isSelected, change.keys);
    } finally {
      this.unanswered = this.unanswered.filter((each) => each !== change);
    }
  }

  private open(click: Event, row: Row): void {
    if (!row.href) {
      click.preventDefault();
      this.$server.open(row.key);
    }
  }

  private menu(): HTMLElement {
    return this.querySelector<HTMLElement>('.run-menu')!;
  }

  private async openMenu(button: Element, row: Row): Promise<void> {
    this.menuOf = row;
    await this.updateComplete;
    const menu = this.menu();
    menu.showPopover();
    const { top, bottom, right } = button.getBoundingClientRect();
    const fitsBelow = bottom + menu.offsetHeight + MENU_GAP_PIXELS < innerHeight;
    menu.style.top = `${scrollY + (fitsBelow ? bottom : top - menu.offsetHeight)}px`;
    menu.style.left = `${scrollX + Math.max(MENU_GAP_PIXELS, right - menu.offsetWidth)}px`;
    menu.querySelector('button')?.focus({ preventScroll: true });
  }

  private act(action: string): void {
    this.menu().hidePopover();
    this.$server.act(this.menuOf!.key, action);
  }
}

/** The mark leads to the manual's section on the first of the cell's warnings. */
function cautionMark(caution: string): TemplateResult {
  const href = `help/why?${new URLSearchParams({ warning: caution.split('\n')[0]! })}`;
  return html`<a class="caution-mark" href=${href} target="_blank" router-ignore aria-label=${caution}>!</a>`;
}

function cell({ value, note, caution, isUnreliable }: Cell, { id, title }: Heading): TemplateResult {
  return html`<td
    data-column=${id}
    data-title=${value.text ? title : nothing}
    class=${isUnreliable ? 'unreliable' : nothing}
    title=${caution || nothing}
  >
    ${caution ? cautionMark(caution) : nothing}${typeset(value)}${note ? html`<small>${note}</small>` : nothing}
  </td>`;
}

/** Lets a line break after each slash and underscore of a long name. */
function breakable(name: string): TemplateResult[] {
  return name.split(/(?<=[/_])/).map((part) => html`${part}<wbr />`);
}

/** Returns the time of a change today, and else its date. */
function timeOf(milliseconds: number): TemplateResult {
  const time = new Date(milliseconds);
  const words =
    time.toDateString() === new Date().toDateString()
      ? time.toLocaleTimeString('en-GB', { timeStyle: 'short' })
      : time.toLocaleDateString('en-GB', { dateStyle: 'medium' });
  return html`<time
    datetime=${time.toISOString()}
    title=${time.toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'long' })}
    >${words}</time
  >`;
}

function moveInMenu(event: KeyboardEvent): void {
  const item = event.target as Element;
  const next = { ArrowDown: item.nextElementSibling, ArrowUp: item.previousElementSibling }[event.key];
  if (next !== undefined) {
    event.preventDefault();
    (next as HTMLElement | null)?.focus();
  }
}
