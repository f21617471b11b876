/**
 * Makes a link wait until the server has taken what was just typed. A button's click queues behind the text, but the
 * browser follows a link at once, and would get the file or the address from before the edit.
 */
import { isOutOfTouch } from './connection-watch';
import { isAnswerPending, serverAnswer } from './server-requests';

const MIDDLE_BUTTON = 1;

let held: MouseEvent | undefined;

function holdIfEarly(click: MouseEvent): void {
  const link = (click.target as Element).closest?.<HTMLAnchorElement>('a[href]');
  if (!link || !click.isTrusted || click.button > MIDDLE_BUTTON) {
    return;
  }
  // A tap on a link need not take the focus from a field, whose text is sent only when it is left.
  if (document.activeElement instanceof HTMLInputElement) {
    document.activeElement.blur();
  }
  if (isOutOfTouch() || isAnswerPending()) {
    click.preventDefault();
    click.stopImmediatePropagation();
    held = click;
    void serverAnswer().then(() => follow(link, click));
  }
}

function follow(link: HTMLAnchorElement, click: MouseEvent): void {
  if (click !== held || isOutOfTouch() || !link.isConnected || !link.href) {
    return;
  }
  if (click.button === MIDDLE_BUTTON) {
    window.open(link.href);
  } else {
    link.dispatchEvent(new MouseEvent('click', click));
  }
}

window.addEventListener('click', holdIfEarly, { capture: true });
window.addEventListener('auxclick', holdIfEarly, { capture: true });
