import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { PageElement } from './page-element';
import { typeset, type Label } from './typeset';

interface Run {
  title: Label[];
  color: string;
}

interface Row {
  name: string;
  label: Label;
  /** For each run, a cell for each level. */
  cells: Label[][];
}

interface Content {
  runs: Run[];
  levels: string[];
  rows: Row[];
  latex: string;
}

const COPIED_NOTICE_MILLISECONDS = 2000;
const BUTTON_TEXT = {
  ready: 'Copy as LaTeX',
  waiting: 'Waiting for the new table',
  done: 'Copied',
  refused: 'Copy as LaTeX',
};

/** The limit table. Runs go under one another, so that it stays narrow enough to stand beside the figure. */
@customElement('iso-limits')
export class LimitTable extends PageElement {
  @property({ attribute: false }) content?: Content;
  @property({ type: Boolean, reflect: true }) stale = false;
  @state() private copy: keyof typeof BUTTON_TEXT = 'ready';
  private notice?: number;

  protected override render(): TemplateResult | typeof nothing {
    const content = this.content;
    if (!content) {
      return nothing;
    }
    return html`<div class="table-scroll">${guard([content], () => table(content))}</div>
      <button class="quiet-button" @click=${this.askToCopy}>${BUTTON_TEXT[this.copy]}</button>
      ${
        this.copy === 'refused' && !this.stale
          ? html`<textarea readonly rows="8" aria-label="LaTeX to copy by hand" .value=${content.latex}></textarea>`
          : nothing
      }`;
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

function table({ runs, levels, rows }: Content): TemplateResult {
  return html`<table>
    <thead>
      <tr>
        <th scope="col" colspan=${runs.length > 1 ? 2 : 1}>Parameter</th>
        ${levels.map((level) => html`<th scope="col">${level}</th>`)}
      </tr>
    </thead>
    ${rows.map((row) => parameterRows(row, runs))}
  </table>`;
}

function parameterRows(row: Row, runs: Run[]): TemplateResult {
  const present = runs
    .map((run, index) => ({ run, cells: row.cells[index] ?? [] }))
    .filter(({ cells }) => cells.some((cell) => cell.text !== ''));
  const heading = html`<th scope="rowgroup" rowspan=${present.length} title=${row.name}>${typeset(row.label)}</th>`;
  return html`<tbody data-parameter=${row.name}>
    ${present.map(
      ({ run, cells }, index) =>
        html`<tr>
          ${index === 0 ? heading : nothing} ${runs.length > 1 ? html`<td class="key">${dot(run)}</td>` : nothing}
          ${cells.map(limitCell)}
        </tr>`,
    )}
  </tbody>`;
}

function dot({ title, color }: Run): TemplateResult {
  const name = title.map((piece) => piece.text).join('');
  return html`<span class="dot" role="img" style="background: ${color}" title=${name} aria-label=${name}></span>`;
}

function limitCell(cell: Label): TemplateResult {
  return cell.text === '---' ? html`<td title="No limit: the prior decides">—</td>` : html`<td>${typeset(cell)}</td>`;
}
