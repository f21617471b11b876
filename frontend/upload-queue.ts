import type { UploadRequestEvent } from '@vaadin/upload';

const MAX_AT_ONCE = 4;

/** The files that were dropped together, and any that joined them while they were being sent. */
export interface Batch {
  readonly id: string;
  files: number;
}

/**
 * Sends the files of an upload a few at a time. Over HTTP/2 a browser would send a whole folder at once, and the server
 * allows each account only some uploads.
 *
 * Each file names its batch, and the end of a batch gives the number of its files. The server can then tell for itself
 * whether all of them came, whatever else the network has lost.
 */
export class UploadQueue {
  private readonly waiting: UploadRequestEvent['detail'][] = [];
  private sending = 0;
  private batch?: Batch;

  constructor(private readonly onEnd: (batch: Batch) => void) {}

  add(event: UploadRequestEvent): void {
    event.preventDefault();
    this.batch ??= { id: crypto.getRandomValues(new Uint32Array(2)).join('-'), files: 0 };
    this.batch.files++;
    event.detail.xhr.setRequestHeader('Isopleth-Batch', this.batch.id);
    this.waiting.push(event.detail);
    this.sendMore();
  }

  private sendMore(): void {
    while (this.sending < MAX_AT_ONCE && this.waiting.length > 0) {
      const { file, xhr, formData } = this.waiting.shift()!;
      if (!file.abort) {
        this.sending++;
        xhr.addEventListener('loadend', () => this.afterFile(xhr.status === 200));
        xhr.send(formData);
      }
    }
    if (this.sending === 0 && this.batch) {
      this.onEnd(this.batch);
      this.batch = undefined;
    }
  }

  private afterFile(hasArrived: boolean): void {
    this.sending--;
    if (!hasArrived) {
      // The batch will be refused, so the rest need not be sent.
      this.waiting.splice(0).forEach(({ file }) => (file.uploading = false));
    }
    this.sendMore();
  }
}
