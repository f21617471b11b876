import type { Upload, UploadFile } from '@vaadin/upload';

const MILLISECONDS_BETWEEN_UPDATES = 250;

/**
 * Sends many files under one line of progress, whose button cancels them all. The upload would draw a line for each
 * file, and draw all of them again at each step of any.
 */
export function uploadAsOne(upload: Upload, files: UploadFile[]): void {
  const line = new File([], `${files.length.toLocaleString('en')} files`) as UploadFile;
  line.uploading = true;
  upload.files = [line, ...upload.files];

  const own = new Set(files);
  const bytes = files.reduce((sum, file) => sum + file.size, 1);
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  // The server needs no message about each file, since it is told when the batch ends.
  for (const type of ['upload-start', 'upload-success'] as const) {
    upload.addEventListener(type, (event) => own.has(event.detail.file) && event.stopImmediatePropagation(), options);
  }
  upload.addEventListener('upload-abort', (event) => event.detail.file === line && cancel(files), options);

  const timer = setInterval(() => {
    if (!upload.isConnected || !upload.files.includes(line)) {
      clearInterval(timer);
      listening.abort();
      return;
    }
    line.progress = (100 * files.reduce((sum, file) => sum + Math.min(file.size, file.loaded ?? 0), 0)) / bytes;
    line.status = `${files.filter((file) => file.complete).length.toLocaleString('en')} sent`;
    upload.files = [...upload.files];
  }, MILLISECONDS_BETWEEN_UPDATES);
  upload.uploadFiles(files);
}

/** All are marked first, since the end of one request starts the next. */
function cancel(files: (UploadFile & { xhr?: XMLHttpRequest })[]): void {
  files.forEach((file) => (file.abort = true));
  files.forEach((file) => file.xhr?.abort());
}
