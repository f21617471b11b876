/**
 * Makes a double click on a button or a link act once. Its second click would repeat the action, or hit what has taken
 * the button's place, such as the next row. Buttons with `data-repeatable`, such as Undo, take every click.
 */
import { isAnswerPending, serverAnswer } from './server-requests';

const ACTIONS = 'button, vaadin-button, a[href]';

/** The button or link that took the last click, if one did. */
let last: Element | undefined;
let isLastUnanswered = false;

function actionOf(event: Event): Element | undefined {
  return event.composedPath().find((node): node is Element => node instanceof Element && node.matches(ACTIONS));
}

function isRepeat(event: MouseEvent): boolean {
  const action = actionOf(event);
  if ([last, action].every((each) => each?.hasAttribute('data-repeatable')) || (!last && !action)) {
    return false;
  }
  // On a slow connection, an impatient second click comes too late to count as a double click.
  return event.detail > 1 || (action === last && isLastUnanswered && isAnswerPending());
}

function dropIfRepeat(event: MouseEvent): void {
  if (!event.isTrusted) {
    return;
  }
  if (isRepeat(event)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  } else if (event.type === 'click') {
    last = actionOf(event);
    isLastUnanswered = true;
    setTimeout(() => void serverAnswer().then(() => (isLastUnanswered = false)));
  }
}

// The press is dropped too, since it would take the focus from a dialog that the first click opened.
window.addEventListener('mousedown', dropIfRepeat, { capture: true });
window.addEventListener('click', dropIfRepeat, { capture: true });
