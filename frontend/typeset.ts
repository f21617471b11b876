import katex from 'katex';
import 'katex/dist/katex.min.css';
import { html, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

/** The server marks as maths only LaTeX that uses known commands. */
export interface Label {
  text: string;
  math: boolean;
}

/** A label that cannot be typeset is shown as plain text. KaTeX escapes all that it is given. */
export function typeset(label: Label): TemplateResult {
  if (label.math) {
    try {
      const macros = { '\\mbox': '\\text' };
      return html`${unsafeHTML(katex.renderToString(label.text, { strict: 'ignore', maxSize: 4, macros }))}`;
    } catch {
      return html`${label.text}`;
    }
  }
  return html`${label.text}`;
}
