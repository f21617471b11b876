import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { SideElement } from './page-element';
import { serverAnswer } from './server-requests';
import { typeset, type Label } from './typeset';

interface Run {
  /** The run's index in the spec. */
  dataset: number;
  title: Label[];
  color: string;
  /** The heading under which it stands; empty for none. */
  group: Label[];
}

interface Row {
  name: string;
  label: Label[];
  /** An entry for each run. */
  entries: Entry[];
}

interface Entry {
  limits: Label[];
  /** For each limit: its text with the digits that are only noise underlined, and its errors in words. */
  noise: { marked: Label; errors: string }[];
  varies: boolean;
  bestFit: Label;
  shift: Label;
  /** A published value that is at none of the levels. */
  atOtherLevel: Label;
}

type Extra = keyof typeof EXTRA_TITLES;
type Explain = (dataset: number, name: string, level: number) => void;

interface Content {
  runs: Run[];
  /** The indices of the runs, with each group together. */
  order: number[];
  /** Whether the table is a list, with a row for each run. */
  byRun: boolean;
  levels: string[];
  rows: Row[];
  caption: string;
  underlined: boolean;
  latex: string;
  /** The page's number, counted from 1. */
  page: number;
  pages: string[];
}

const EXTRA_TITLES = { atOtherLevel: 'As published', bestFit: 'Best fit', shift: 'Shift' };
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
  declare $server: { explain: Explain; showPage(page: number): void; turnPage(step: number): void };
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
    return html`${this.pager(content)}
      <div class="table-scroll ${content.underlined ? '' : 'greyed'}">
        ${guard([content], () => table(inOrder(content), (...limit) => this.$server.explain(...limit)))}
      </div>
      <span class="help caption"
        >${content.caption} ${greyKey(content)}
        ${content.rows.some((row) => row.entries.some((entry) => entry.varies)) ? 'Click a limit to see why.' : ''}</span
      >
      <button class="quiet-button" @click=${this.askToCopy}>
        ${content.pages.length > 1 ? BUTTON_TEXT[this.copy].replace('Copy as', 'Copy this page as') : BUTTON_TEXT[this.copy]}
      </button>
      ${
        this.copy === 'refused' && !this.stale
          ? html`<textarea readonly rows="8" aria-label="LaTeX to copy by hand" .value=${content.latex}></textarea>`
          : nothing
      }`;
  }

  private pager({ page, pages }: Content): TemplateResult | typeof nothing {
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

/** Returns the columns after the limits for which some run has a value. */
function extrasOf(entries: Entry[]): Extra[] {
  return (['atOtherLevel', 'bestFit', 'shift'] as const).filter((extra) =>
    entries.some((entry) => entry[extra].text !== ''),
  );
}

function wideTable({ runs, levels, rows }: Content, explain: Explain): TemplateResult {
  const extras = runs.map((_, index) => extrasOf(rows.flatMap((row) => row.entries[index] ?? [])));
  const titles = runs.map(
    (run, index) =>
      html`<th scope="colgroup" class="run" colspan=${levels.length + extras[index]!.length}>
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
        ${extras.map((own) => headings(levels, own))}
      </tr>
    </thead>
    ${rows.map(
      (row) =>
        html`<tbody data-parameter=${row.name}>
          <tr>
            <th scope="row" title=${row.name}>${row.label.map(typeset)}</th>
            ${row.entries.map((entry, index) => cells(entry, extras[index]!, (level) => explain(runs[index]!.dataset, row.name, level)))}
          </tr>
        </tbody>`,
    )}
  </table>`;
}

function inOrder(content: Content): Content {
  const pick = <T>(items: T[]): T[] => content.order.map((index) => items[index]!);
  return {
    ...content,
    runs: pick(content.runs),
    rows: content.rows.map((row) => ({ ...row, entries: pick(row.entries) })),
  };
}

/** Returns a row for each run, under the headings of their groups. A level that no run has gets no column. */
function listTable({ runs, levels, rows }: Content, explain: Explain): TemplateResult {
  const extras = rows.map((row) => extrasOf(row.entries));
  const used = <T>(row: Row, columns: T[]): T[] =>
    columns.filter((_, level) => row.entries.some((entry) => entry.limits[level]?.text !== ''));
  const titles = rows.map((row, index) => used(row, headings(levels, extras[index]!)));
  const groupOf = (run?: Run): string => run?.group.map((piece) => piece.text).join('') ?? '';
  return html`<table class="by-run">
    <thead>
      <tr>
        <th></th>
        ${rows.map((row, index) => html`<th scope="colgroup" title=${row.name} colspan=${titles[index]!.length}>${row.label.map(typeset)}</th>`)}
      </tr>
      <tr>
        <th scope="col">Dataset</th>
        ${titles}
      </tr>
    </thead>
    <tbody>
      ${runs.map(
        (run, place) =>
          html`${
              groupOf(run) === groupOf(runs[place - 1])
                ? nothing
                : html`<tr>
                    <th scope="rowgroup" class="group" colspan=${1 + titles.flat().length}>
                      ${run.group.map(typeset)}
                    </th>
                  </tr>`
            }
            <tr>
              <th scope="row">${dot(run)} ${run.title.map(typeset)}</th>
              ${rows.map((row, index) =>
                used(
                  row,
                  cells(row.entries[place]!, extras[index]!, (level) => explain(run.dataset, row.name, level)),
                ),
              )}
            </tr>`,
      )}
    </tbody>
  </table>`;
}

function narrowTable({ runs, levels, rows }: Content, explain: Explain): TemplateResult {
  const extras = extrasOf(rows.flatMap((row) => row.entries));
  const body = (row: Row): TemplateResult => {
    const present = runs
      .map((run, index) => ({ run, entry: row.entries[index]! }))
      .filter(({ entry }) => [...entry.limits, entry.atOtherLevel].some((limit) => limit.text !== ''));
    const heading = html`<th scope="rowgroup" rowspan=${present.length} title=${row.name}>
      ${row.label.map(typeset)}
    </th>`;
    return html`<tbody data-parameter=${row.name}>
      ${present.map(
        ({ run, entry }, index) =>
          html`<tr>
            ${index === 0 ? heading : nothing} ${runs.length > 1 ? html`<td class="key">${dot(run)}</td>` : nothing}
            ${cells(entry, extras, (level) => explain(run.dataset, row.name, level))}
          </tr>`,
      )}
    </tbody>`;
  };
  return html`<table>
    <thead>
      <tr>
        <th scope="col" colspan=${runs.length > 1 ? 2 : 1}>Parameter</th>
        ${headings(levels, extras)}
      </tr>
    </thead>
    ${rows.map(body)}
  </table>`;
}

function headings(levels: string[], extras: Extra[]): TemplateResult[] {
  return [...levels, ...extras.map((extra) => EXTRA_TITLES[extra])].map((title) => html`<th scope="col">${title}</th>`);
}

function cells(entry: Entry, extras: Extra[], explain: (level: number) => void): TemplateResult[] {
  const limits = entry.noise.map(({ marked, errors }, level) => {
    const text = marked.text === '---' ? '—' : typeset(marked);
    const title = `${errors && `Sampling error: ${errors}. `}Why this limit?`;
    return entry.varies
      ? html`<td>
          <button class="limit" title=${title} @click=${() => explain(level)}>${text}</button>
        </td>`
      : html`<td>${text}</td>`;
  });
  return [...limits, ...extras.map((extra) => html`<td class="extra">${typeset(entry[extra])}</td>`)];
}

function dot({ title, color }: Run): TemplateResult {
  const name = title.map((piece) => piece.text).join('');
  return html`<span class="dot" role="img" style="background: ${color}" title=${name} aria-label=${name}></span>`;
}
