/**
 * Says when the page is out of touch with the server, and reloads it if it does not catch up.
 *
 * The server changes the page's `data-keepalive` every two seconds (see `ConnectionMonitor`). Vaadin applies messages
 * in order, so a new value shows that all before it has arrived. Vaadin itself does not notice a silent connection.
 */
import type { Upload } from '@vaadin/upload';
import { areRequestsFailing } from './server-requests';

/** Time is counted in checks, so that a page which was busy or asleep does not take that for silence. */
const CHECK_MILLISECONDS = 1000;
const SILENT_CHECKS_UNTIL_NOTICE = 5;
/** Vaadin takes up to five seconds to connect again, and five more to ask for what it has missed. */
const CHECKS_UNTIL_RELOAD = 15;
const PROBE_MILLISECONDS = 3000;
/** Each reload doubles the wait for the next, so that a large figure can still arrive over a slow connection. */
const RELOADS = 'isopleth.reloads';
const CHECKS_UNTIL_RELOADS_ARE_FORGOTTEN = 120;

const notice = document.createElement('div');
notice.className = 'connection-notice';
notice.setAttribute('role', 'status');
document.body.append(notice);

let lastKeepalive: string | undefined;
let silentChecks = 0;
let checksInTouch = 0;
/** The silent checks since the server began to answer probes. */
let checksWithServerUp = 0;
let isServerUp = false;
let isProbing = false;

export function isOutOfTouch(): boolean {
  return document.documentElement.hasAttribute('out-of-touch');
}

function check(): void {
  const keepalive = document.querySelector<HTMLElement>('[data-keepalive]')?.dataset.keepalive;
  silentChecks = keepalive !== undefined && keepalive === lastKeepalive ? silentChecks + 1 : 0;
  lastKeepalive = keepalive;
  const isSilent = silentChecks >= SILENT_CHECKS_UNTIL_NOTICE;
  showNotice(isSilent || areRequestsFailing());
  checksInTouch = isSilent ? 0 : checksInTouch + 1;
  if (checksInTouch === CHECKS_UNTIL_RELOADS_ARE_FORGOTTEN) {
    sessionStorage.removeItem(RELOADS);
  }
  isServerUp &&= isSilent;
  // The wait starts again after an upload, since a reload would discard one that the server is still scanning.
  checksWithServerUp = isServerUp && !isUploading() ? checksWithServerUp + 1 : 0;
  if (isSilent && !isProbing) {
    void probe();
  }
}

function showNotice(isShown: boolean): void {
  if (isShown !== isOutOfTouch()) {
    document.documentElement.toggleAttribute('out-of-touch', isShown);
    notice.textContent = isShown ? 'No contact with the server, so this page may be out of date. Reconnecting…' : '';
  }
}

/** Reloads only just after an answer, since the browser's error page would not try again. */
async function probe(): Promise<void> {
  isProbing = true;
  isServerUp = await doesServerAnswer();
  const reloads = Number(sessionStorage.getItem(RELOADS));
  if (isServerUp && checksWithServerUp >= CHECKS_UNTIL_RELOAD * 2 ** reloads) {
    sessionStorage.setItem(RELOADS, String(reloads + 1));
    checksWithServerUp = 0;
    location.reload();
  }
  isProbing = false;
}

/** The home page needs the lock of the session, so a server that is only busy with this page does not answer. */
async function doesServerAnswer(): Promise<boolean> {
  try {
    const signal = AbortSignal.timeout(PROBE_MILLISECONDS);
    return (await fetch(document.baseURI, { method: 'HEAD', cache: 'no-store', redirect: 'error', signal })).ok;
  } catch {
    return false;
  }
}

function isUploading(): boolean {
  return [...document.querySelectorAll<Upload>('vaadin-upload')].some(({ files }) =>
    files?.some((file) => file.uploading),
  );
}

setInterval(check, CHECK_MILLISECONDS);
