import type { UploadRequestEvent } from '@vaadin/upload';

const MAX_AT_ONCE = 4;

/**
 * Sends the files of an upload a few at a time. Over HTTP/2 a browser would send a whole folder at once, and the server
 * allows each account only some uploads.
 */
export class UploadQueue {
  private readonly waiting: UploadRequestEvent['detail'][] = [];
  private sending = 0;

  add(event: UploadRequestEvent): void {
    event.preventDefault();
    this.waiting.push(event.detail);
    this.sendMore();
  }

  private sendMore(): void {
    while (this.sending < MAX_AT_ONCE && this.waiting.length > 0) {
      const { file, xhr, formData } = this.waiting.shift()!;
      if (file.abort) {
        continue;
      }
      this.sending++;
      xhr.addEventListener('loadend', () => {
        this.sending--;
        this.sendMore();
      });
      xhr.send(formData);
    }
  }
}
