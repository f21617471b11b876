import { LitElement } from 'lit';

const LONGEST_WAIT_MILLISECONDS = 300;

/** An element with no shadow root, so that the theme's styles and the maths fonts reach into it. */
export class PageElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** An element beside the figure that is slow to typeset. Its first rendering waits until the figure is painted. */
export abstract class SideElement extends PageElement {
  private filled = false;

  protected override async scheduleUpdate(): Promise<void> {
    if (!this.filled && this.hasContent()) {
      this.filled = true;
      await new Promise((painted) => {
        requestAnimationFrame(() => setTimeout(painted));
        setTimeout(painted, LONGEST_WAIT_MILLISECONDS); // No frame comes while the tab is hidden.
      });
    }
    await super.scheduleUpdate();
  }

  protected abstract hasContent(): boolean;
}
