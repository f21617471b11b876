import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { PageElement } from './page-element';
import { typeset, type Label } from './typeset';

interface Cell {
  pieces: Label[];
  background: string;
  color: string;
}

/** A table of typeset cells, whose first column heads the rows. */
@customElement('iso-table')
export class PlainTable extends PageElement {
  @property({ attribute: false }) content: { header: Cell[]; rows: Cell[][] } = { header: [], rows: [] };

  protected override render(): TemplateResult {
    const { header, rows } = this.content;
    return html`<table>
      ${
        header.length > 0
          ? html`<thead>
              <tr>
                ${header.map(({ pieces }) => html`<th scope="col">${pieces.map(typeset)}</th>`)}
              </tr>
            </thead>`
          : nothing
      }
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${row.map((each, column) => cell(each, column, header[column]))}
            </tr>`,
        )}
      </tbody>
    </table>`;
  }
}

function cell({ pieces, background, color }: Cell, column: number, heading?: Cell): TemplateResult {
  // A narrow layout can name a filled cell by its column.
  const name = pieces.some(({ text }) => text) ? heading?.pieces[0]?.text : undefined;
  return column === 0
    ? html`<th scope="row">${pieces.map(typeset)}</th>`
    : html`<td
        data-column=${name ?? nothing}
        style=${background ? `background: ${background}; color: ${color}` : nothing}
      >
        ${pieces.map(typeset)}
      </td>`;
}

/** A line of text and maths. */
@customElement('iso-text')
export class TypesetText extends PageElement {
  @property({ attribute: false }) pieces: Label[] = [];

  protected override render(): TemplateResult {
    return html`${this.pieces.map(typeset)}`;
  }
}
