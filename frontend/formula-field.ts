import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { PageElement } from './page-element';

const MOST_OFFERS = 8;
const CONTEXT_CHARACTERS = 28;
/** Matches the name that ends at the cursor, but not the e of 1e5. */
const NAME_SO_FAR = /(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_.]*$/u;

/** A field for a formula. It completes names as they are typed, and marks the place of an error. */
@customElement('iso-formula')
export class FormulaField extends PageElement {
  @property() label = '';
  @property() example = '';
  @property() value = '';
  /** Whether it takes the focus when it appears. */
  @property({ type: Boolean }) first = false;
  /** Names and functions, as they are written. */
  @property({ attribute: false }) words: string[] = [];
  @state() private offers: string[] = [];
  @state() private active = 0;
  @state() private fault?: { place: number; reason: string };
  private isUnsent = false;

  /** The place counts code points, from the first that is not a space. */
  markFault(place: number, reason: string): void {
    this.fault = { place, reason };
    this.offers = [];
  }

  clearFault(): void {
    this.fault = undefined;
  }

  /** Also puts the cursor there. */
  showFault(place: number, reason: string): void {
    this.markFault(place, reason);
    const spaces = this.value.length - this.value.trimStart().length;
    const cursor = spaces + [...this.value.trim()].slice(0, place).join('').length;
    this.input().focus();
    this.input().setSelectionRange(cursor, cursor);
  }

  protected override firstUpdated(): void {
    if (this.first) {
      setTimeout(() => this.input().focus());
    }
  }

  protected override render(): TemplateResult {
    return html`<label>
        <span>${this.label}</span>
        <input
          type="text"
          role="combobox"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          placeholder="such as ${this.example}"
          aria-autocomplete="list"
          aria-controls="formula-offers"
          aria-expanded=${this.offers.length > 0}
          aria-invalid=${this.fault !== undefined}
          aria-activedescendant=${this.offers.length > 0 ? `formula-offer-${this.active}` : nothing}
          .value=${this.value}
          @input=${this.typed}
          @keydown=${this.key}
          @blur=${this.left}
        />
      </label>
      <div id="formula-offers" class="offers" role="listbox" aria-label="Names">
        ${this.offers.map(
          (word, index) =>
            html`<span
              id="formula-offer-${index}"
              role="option"
              aria-selected=${index === this.active}
              @pointerdown=${(event: Event) => this.complete(word, event)}
              >${word}</span
            >`,
        )}
      </div>
      ${this.fault ? this.marked(this.fault.place, this.fault.reason) : nothing}`;
  }

  private marked(place: number, reason: string): TemplateResult {
    const characters = [...this.value.trim()];
    const before = characters.slice(Math.max(0, place - CONTEXT_CHARACTERS), place).join('');
    const rest = characters.slice(place, place + CONTEXT_CHARACTERS).join('');
    const culprit = /^([\p{L}\d_.]+|.)/u.exec(rest)?.[0] ?? ' ';
    return html`<div class="alert" role="alert">
      <code>${before}<mark>${culprit}</mark>${rest.slice(culprit.length)}</code
      ><span>At character ${place + 1}: ${reason}.</span>
    </div>`;
  }

  private input(): HTMLInputElement {
    return this.querySelector('input')!;
  }

  private nameSoFar(): string {
    const input = this.input();
    return NAME_SO_FAR.exec(input.value.slice(0, input.selectionStart ?? 0).slice(-200))?.[0] ?? '';
  }

  private typed(): void {
    this.changed();
    const name = this.nameSoFar();
    const place = (word: string): number => word.replace('`', '').toLowerCase().indexOf(name.toLowerCase());
    const starting = this.words.filter((word) => place(word) === 0);
    const holding = this.words.filter((word) => place(word) > 0 && name.length > 1);
    const whole = this.words.includes(name) ? [name] : [];
    this.offers = name ? [...new Set([...whole, ...starting, ...holding])].slice(0, MOST_OFFERS) : [];
    this.active = 0;
  }

  private left(): void {
    this.offers = [];
    if (this.isUnsent) {
      this.isUnsent = false;
      this.dispatchEvent(new CustomEvent('left'));
    }
  }

  private changed(): void {
    this.isUnsent = true;
    this.value = this.input().value;
    this.fault = undefined;
    this.offers = [];
    this.dispatchEvent(new CustomEvent('value-changed'));
  }

  private complete(word: string, event: Event): void {
    event.preventDefault();
    const cursor = this.input().selectionStart ?? 0;
    this.input().setRangeText(word, cursor - this.nameSoFar().length, cursor, 'end');
    this.changed();
  }

  /** Tab and Enter accept the completion, unless it is what was typed. */
  private key(event: KeyboardEvent): void {
    const offer = this.offers[this.active];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (offer && step) {
      this.active = (this.active + step + this.offers.length) % this.offers.length;
      event.preventDefault();
    } else if (offer && offer !== this.nameSoFar() && (event.key === 'Enter' || event.key === 'Tab')) {
      this.complete(offer, event);
    } else if (offer && event.key === 'Escape') {
      this.offers = [];
      event.stopPropagation();
    } else if (event.key === 'Enter') {
      this.isUnsent = false;
      this.dispatchEvent(new CustomEvent('submitted'));
    }
  }
}
