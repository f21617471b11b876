import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { SideElement } from './page-element';
import { serverAnswer } from './server-requests';
import { typeset, type Label } from './typeset';

interface Run {
  /** The run's index in the spec, and its colour, which is empty if it has none. */
  key: { dataset: number; color: string };
  title: Label[];
  /** The heading under which it stands; empty for none. */
  group: Label[];
}

interface Row {
  name: string;
  label: Label[];
  /** The heading under which it stands; empty for none. */
  section: Label[];
  /** Whether it is below the rule between sampled and derived parameters. */
  derived: boolean;
  levels: string[];
  /** An entry for each run. */
  entries: Entry[];
}

interface Entry {
  limits: Label[];
  /** For each limit: its text with the digits that are only noise underlined, and its errors in words. */
  noise: { marked: Label; errors: string }[];
  varies: boolean;
  /** The index of the first limit's level among the figure's levels; negative if it is none of them. */
  firstLevel: number;
  bestFit: Label;
  shift: Label;
  /** A published value that is at none of the levels. */
  atOtherLevel: Label;
  statistics: Record<'mean' | 'sd' | 'rHat' | 'bulkEss' | 'tailEss', Label>;
}

/** A column of entries. Only one of limits has a level. */
interface Column {
  title: string;
  of: (entry: Entry) => Label;
  level?: number;
}

type Explain = ((dataset: number, name: string, level: number) => void) | undefined;

interface Content {
  runs: Run[];
  /** Whether the table has a row for each run. */
  byRun: boolean;
  rows: Row[];
  /** The figures of whole runs, with a cell for each run. */
  totals: { label: Label; cells: Label[] }[];
  caption: string;
  underlined: boolean;
  latex: string;
  /** The page's number counts from 1. Pages of runs are parts of one table, which is copied whole. */
  paging: { number: number; titles: string[]; ofRuns: boolean };
}

const BEFORE_LIMITS: Column[] = [
  { title: 'Mean', of: (entry) => entry.statistics.mean },
  { title: 'SD', of: (entry) => entry.statistics.sd },
];
const AFTER_LIMITS: Column[] = [
  { title: 'As published', of: (entry) => entry.atOtherLevel },
  { title: 'Best fit', of: (entry) => entry.bestFit },
  { title: 'Shift', of: (entry) => entry.shift },
  { title: 'R-hat', of: (entry) => entry.statistics.rHat },
  { title: 'Bulk ESS', of: (entry) => entry.statistics.bulkEss },
  { title: 'Tail ESS', of: (entry) => entry.statistics.tailEss },
];
const COPIED_NOTICE_MILLISECONDS = 2000;
const BUTTON_TEXT = {
  ready: 'Copy as LaTeX',
  waiting: 'Waiting for the new table',
  done: 'Copied',
  refused: 'Copy as LaTeX',
};

/** The limit table. Unless it is wide, runs go under one another, so that it can stand beside the figure. */
@customElement('iso-limits')
export class LimitTable extends SideElement {
  @property({ attribute: false }) content?: Content;
  @property({ type: Boolean, reflect: true }) stale = false;
  @property({ type: Boolean }) wide = false;
  @property({ type: Boolean }) explains = false;
  declare $server: { explain: NonNullable<Explain>; showPage(page: number): void; turnPage(step: number): void };
  @state() private copy: keyof typeof BUTTON_TEXT = 'ready';
  private notice?: number;

  protected override hasContent(): boolean {
    return this.content !== undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    const content = this.content;
    if (!content) {
      return nothing;
    }
    const table = content.byRun ? listTable : this.wide ? wideTable : narrowTable;
    const explain: Explain = this.explains ? (...limit) => this.$server.explain(...limit) : undefined;
    const isPart = content.paging.titles.length > 1 && !content.paging.ofRuns;
    return html`${this.pager(content)}
      <div class="table-scroll ${content.underlined ? '' : 'greyed'}">
        ${guard([content], () => table(content, explain))}
      </div>
      <span class="help caption"
        >${content.caption} ${greyKey(content)}
        ${explain && content.rows.some((row) => row.entries.some((entry) => entry.varies)) ? 'Click a limit to see why.' : ''}</span
      >
      <button class="quiet-button" @click=${this.askToCopy}>
        ${isPart ? BUTTON_TEXT[this.copy].replace('Copy as', 'Copy this page as') : BUTTON_TEXT[this.copy]}
      </button>
      ${
        this.copy === 'refused' && !this.stale
          ? html`<textarea readonly rows="8" aria-label="LaTeX to copy by hand" .value=${content.latex}></textarea>`
          : nothing
      }`;
  }

  private pager({ paging: { number: page, titles: pages } }: Content): TemplateResult | typeof nothing {
    if (pages.length < 2) {
      return nothing;
    }
    const turn = (label: string, symbol: string, step: number): TemplateResult =>
      html`<button
        class="quiet-button"
        data-repeatable
        aria-label=${label}
        ?disabled=${!pages[page + step - 1]}
        @click=${() => this.$server.turnPage(step)}
      >
        ${symbol}
      </button>`;
    return html`<div class="pager">
      ${turn('Previous page', '‹', -1)}
      <select
        aria-label="Page of the table"
        @change=${(event: Event) => this.$server.showPage((event.target as HTMLSelectElement).selectedIndex + 1)}
      >
        ${pages.map((title, index) => html`<option .selected=${live(index + 1 === page)}>${title}</option>`)}
      </select>
      ${turn('Next page', '›', 1)}
      <span class="help">Page ${page} of ${pages.length}. Downloads have all the rows.</span>
    </div>`;
  }

  /** The click that leaves a field also changes the table, so a copy just asked for follows it. */
  protected override updated(changed: PropertyValues<this>): void {
    if ((changed.has('content') || changed.has('stale')) && (this.copy === 'waiting' || this.copy === 'done')) {
      void this.askToCopy();
    }
  }

  private async askToCopy(): Promise<void> {
    clearTimeout(this.notice);
    this.copy = 'waiting';
    await serverAnswer();
    if (this.stale || !this.content) {
      return;
    }
    try {
      await navigator.clipboard.writeText(this.content.latex);
      this.copy = 'done';
      this.notice = setTimeout(() => (this.copy = 'ready'), COPIED_NOTICE_MILLISECONDS);
    } catch {
      this.copy = 'refused';
    }
  }
}

function greyKey({ rows, underlined }: Content): string {
  const anyNoise = rows.some((row) =>
    row.entries.some(({ limits, noise }) => noise.some(({ marked }, level) => marked.text !== limits[level]!.text)),
  );
  return anyNoise && !underlined ? 'Grey digits are only sampling noise.' : '';
}

/** Returns the columns of the levels, and the others for which some entry has a value. */
function columnsOf(levels: string[], entries: Entry[]): Column[] {
  const used = (columns: Column[]): Column[] => columns.filter((column) => isUsed(column, entries));
  const limits = levels.map((title, level) => ({ title, level, of: (entry: Entry) => entry.noise[level]!.marked }));
  return [...used(BEFORE_LIMITS), ...limits, ...used(AFTER_LIMITS)];
}

function isUsed(column: Column, entries: Entry[]): boolean {
  return entries.some((entry) => column.of(entry).text !== '');
}

function textOf(pieces: Label[] = []): string {
  return pieces.map((piece) => piece.text).join('');
}

/** Returns the body of each parameter, under the heading and the rule of any section that it starts. */
function bodies(rows: Row[], width: number, lines: (row: Row) => unknown): TemplateResult[] {
  return rows.map((row, index) => {
    const before = rows[index - 1];
    const hasHeading = textOf(row.section) !== textOf(before?.section);
    const hasRule = before && (hasHeading || before.derived !== row.derived);
    return html`<tbody data-parameter=${row.name} class=${hasRule ? 'ruled' : nothing}>
      ${hasHeading && row.section.length > 0 ? heading(row.section, width) : nothing} ${lines(row)}
    </tbody>`;
  });
}

function heading(pieces: Label[], width: number): TemplateResult {
  return html`<tr>
    <th scope="rowgroup" class="group" colspan=${width}>${pieces.map(typeset)}</th>
  </tr>`;
}

function wideTable({ runs, rows, totals }: Content, explain: Explain): TemplateResult {
  const columns = runs.map((_, index) =>
    columnsOf(
      rows[0]?.levels ?? [],
      rows.map((row) => row.entries[index]!),
    ),
  );
  const titles = runs.map(
    (run, index) =>
      html`<th scope="colgroup" class="run" colspan=${columns[index]!.length}>
        ${run.group.length > 0 ? html`<div class="group">${run.group.map(typeset)}</div>` : nothing} ${dot(run)}
        ${run.title.map(typeset)}
      </th>`,
  );
  return html`<table>
    <thead>
      <tr>
        <th></th>
        ${titles}
      </tr>
      <tr>
        <th scope="col">Parameter</th>
        ${columns.map(headings)}
      </tr>
    </thead>
    ${bodies(
      rows,
      1 + columns.flat().length,
      (row) =>
        html`<tr>
          <th scope="row" title=${row.name}>${row.label.map(typeset)}</th>
          ${runs.map((run, index) => cells(run, row, row.entries[index]!, columns[index]!, explain))}
        </tr>`,
    )}
    ${totals.map(
      (total, place) =>
        html`<tbody class=${place === 0 ? 'ruled' : nothing}>
          <tr>
            <th scope="row">${typeset(total.label)}</th>
            ${total.cells.map((cell, index) => html`<td colspan=${columns[index]!.length}>${typeset(cell)}</td>`)}
          </tr>
        </tbody>`,
    )}
  </table>`;
}

/** Returns a row for each run, under the headings of their groups. What no run has gets no column. */
function listTable({ runs, rows: all, totals }: Content, explain: Explain): TemplateResult {
  const usedColumns = (row: Row): Column[] =>
    columnsOf(row.levels, row.entries).filter((column) => isUsed(column, row.entries));
  const rows = all.filter((row) => usedColumns(row).length > 0);
  const columns = rows.map(usedColumns);
  const width = 1 + columns.flat().length + totals.length;
  const startsSection = (index: number): boolean => textOf(rows[index]!.section) !== textOf(rows[index - 1]?.section);
  return html`<table class="by-run">
    <thead>
      <tr>
        <th></th>
        ${rows.map(
          (row, index) =>
            html`<th
              scope="colgroup"
              class=${startsSection(index) ? 'ruled' : nothing}
              title=${row.name}
              colspan=${columns[index]!.length}
            >
              ${startsSection(index) ? html`<div class="group">${row.section.map(typeset)}</div>` : nothing}
              ${row.label.map(typeset)}
            </th>`,
        )}
        ${totals.map((total) => html`<th scope="col" rowspan="2">${typeset(total.label)}</th>`)}
      </tr>
      <tr>
        <th scope="col">Dataset</th>
        ${columns.map(headings)}
      </tr>
    </thead>
    <tbody>
      ${runs.map(
        (run, place) =>
          html`${textOf(run.group) === textOf(runs[place - 1]?.group) ? nothing : heading(run.group, width)}
            <tr>
              <th scope="row">${dot(run)} ${run.title.map(typeset)}</th>
              ${rows.map((row, index) => cells(run, row, row.entries[place]!, columns[index]!, explain))}
              ${totals.map((total) => html`<td class="extra">${typeset(total.cells[place]!)}</td>`)}
            </tr>`,
      )}
    </tbody>
  </table>`;
}

function narrowTable({ runs, rows }: Content, explain: Explain): TemplateResult {
  const columns = columnsOf(
    rows[0]?.levels ?? [],
    rows.flatMap((row) => row.entries),
  );
  const keys = runs.length > 1 ? 2 : 1;
  const lines = (row: Row): TemplateResult[] => {
    const present = runs
      .map((run, index) => ({ run, entry: row.entries[index]! }))
      .filter(({ entry }) => [...entry.limits, entry.atOtherLevel].some((limit) => limit.text !== ''));
    const label = html`<th scope="rowgroup" rowspan=${present.length} title=${row.name}>${row.label.map(typeset)}</th>`;
    return present.map(
      ({ run, entry }, index) =>
        html`<tr>
          ${index === 0 ? label : nothing} ${runs.length > 1 ? html`<td class="key">${dot(run)}</td>` : nothing}
          ${cells(run, row, entry, columns, explain)}
        </tr>`,
    );
  };
  return html`<table>
    <thead>
      <tr>
        <th scope="col" colspan=${keys}>Parameter</th>
        ${headings(columns)}
      </tr>
    </thead>
    ${bodies(rows, keys + columns.length, lines)}
  </table>`;
}

function headings(columns: Column[]): TemplateResult[] {
  return columns.map(({ title }) => html`<th scope="col">${title}</th>`);
}

function cells(run: Run, row: Row, entry: Entry, columns: Column[], explain: Explain): TemplateResult[] {
  return columns.map(({ of, level }) => {
    const label = of(entry);
    if (level === undefined) {
      return html`<td class="extra">${typeset(label)}</td>`;
    }
    const text = label.text === '---' ? '—' : typeset(label);
    const { errors } = entry.noise[level]!;
    const title = `${errors && `Sampling error: ${errors}. `}Why this limit?`;
    return explain && entry.varies && entry.firstLevel >= 0
      ? html`<td>
          <button
            class="limit"
            title=${title}
            @click=${() => explain(run.key.dataset, row.name, entry.firstLevel + level)}
          >
            ${text}
          </button>
        </td>`
      : html`<td>${text}</td>`;
  });
}

function dot({ title, key: { color } }: Run): TemplateResult | typeof nothing {
  const name = textOf(title);
  return color
    ? html`<span class="dot" role="img" style="background: ${color}" title=${name} aria-label=${name}></span>`
    : nothing;
}
