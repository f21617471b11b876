import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { PageElement } from './page-element';
import { typeset, type Label } from './typeset';

interface Card {
  id: string;
  label: Label[];
  value: Label[];
  note: Label[];
  tone: string;
}

interface Step {
  title: string;
  text: string;
  decided: boolean;
}

/** The numbers of a lesson. */
@customElement('iso-readings')
export class Readings extends PageElement {
  @property({ attribute: false }) cards: Card[] = [];

  protected override render(): TemplateResult {
    return html`<dl>${this.cards.map(card)}</dl>`;
  }
}

/** A sentence on what those numbers say. */
@customElement('iso-conclusion')
export class Conclusion extends PageElement {
  @property({ attribute: false }) verdict: Label[] = [];

  protected override render(): TemplateResult {
    return html`<p class="lesson-verdict" role="status">${this.verdict.map(typeset)}</p>`;
  }
}

/** The steps of a lesson's decision, if it has one. */
@customElement('iso-decision')
export class Decision extends PageElement {
  @property({ attribute: false }) steps: Step[] = [];

  protected override render(): TemplateResult | typeof nothing {
    return this.steps.length > 0 ? steps(this.steps) : nothing;
  }
}

function card({ id, label, value, note, tone }: Card): TemplateResult {
  return html`<div data-reading=${id} data-tone=${tone}>
    <dt>${label.map(typeset)}</dt>
    <dd class="value">${value.map(typeset)}</dd>
    <dd class="note">${note.map(typeset)}</dd>
  </div>`;
}

function steps(all: Step[]): TemplateResult {
  return html`<ol class="decision">
      ${all.map(({ title, decided }) => html`<li aria-current=${decided ? 'step' : nothing}>${title}</li>`)}
    </ol>
    <p class="decided">${all.find((step) => step.decided)?.text}</p>`;
}
