import { LitElement } from 'lit';

/** An element with no shadow root, so that the theme's styles and the maths fonts reach into it. */
export class PageElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
