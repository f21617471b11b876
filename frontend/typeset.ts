import katex from 'katex';
import 'katex/dist/katex.min.css';
import { html, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

/** The server marks as maths only LaTeX that uses known commands. */
export interface Label {
  text: string;
  math: boolean;
}

const MOST_KEPT = 2000;
const markupByText = new Map<string, string>();

// The fonts are loaded early, since the whole page is laid out again when a font arrives.
for (const font of ['1em KaTeX_Main', 'italic 1em KaTeX_Math']) {
  document.fonts.load(font).catch(() => []);
}

function markupOf(text: string): string {
  if (markupByText.size > MOST_KEPT) {
    markupByText.clear();
  }
  const macros = { '\\mbox': '\\text' };
  const markup = markupByText.get(text) ?? katex.renderToString(text, { strict: 'ignore', maxSize: 4, macros });
  markupByText.set(text, markup);
  return markup;
}

/** A label that cannot be typeset is shown as plain text. KaTeX escapes all that it is given. */
export function typeset(label: Label): TemplateResult {
  if (label.math) {
    try {
      return html`${unsafeHTML(markupOf(label.text))}`;
    } catch {
      return html`${label.text}`;
    }
  }
  return html`${label.text}`;
}
