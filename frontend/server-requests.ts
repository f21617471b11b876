const POLL_MILLISECONDS = 10;

interface VaadinGlobals {
  Flow?: { clients?: Record<string, { isActive?(): boolean }> };
  connectionState?: { offline: boolean };
}

function vaadin(): VaadinGlobals {
  return (window as { Vaadin?: VaadinGlobals }).Vaadin ?? {};
}

/** Returns whether the user has done something that the server has not yet answered. */
export function isAnswerPending(): boolean {
  return Object.values(vaadin().Flow?.clients ?? {}).some((client) => client.isActive?.());
}

/** Waits until the server has answered all that the user has done. */
export async function serverAnswer(): Promise<void> {
  while (isAnswerPending()) {
    await new Promise((elapsed) => setTimeout(elapsed, POLL_MILLISECONDS));
  }
}

/** Returns whether a request has failed, and Vaadin is trying it again. */
export function areRequestsFailing(): boolean {
  return vaadin().connectionState?.offline ?? false;
}
