import type { Upload, UploadFile, UploadRequestEvent } from '@vaadin/upload';
import { uploadAsOne } from './upload-as-one';
import { UploadQueue } from './upload-queue';

const MAX_FILES_LISTED = 20;

// A dialog may have a drop zone above the page's own. The newest takes what is dropped.
let zones: FolderDrop[] = [];
let sender: FolderDrop | undefined;

// The queue outlasts the element, which is replaced when the server sends the page again.
const queue = new UploadQueue((detail) =>
  (sender?.isConnected ? sender : zones[zones.length - 1])?.dispatchEvent(new CustomEvent('batch-end', { detail })),
);

/**
 * Gives the upload inside it all that is dropped anywhere on the page, and whole folders, dropped or picked. The upload's
 * own handling of a folder forgets the paths and stops at 100 files, which could mix two runs or lose a chain unnoticed.
 */
class FolderDrop extends HTMLElement {
  private listening?: AbortController;

  connectedCallback(): void {
    zones.push(this);
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault(), { signal });
    document.addEventListener('drop', (event) => void this.takeDrop(event), { signal, capture: true });
    this.addEventListener(
      'upload-request',
      (event) => {
        sender = this;
        queue.add(event as UploadRequestEvent);
      },
      {
        signal,
        capture: true,
      },
    );
    this.addEventListener('click', (event) => (event.target as Element).closest('.pick-folder') && this.pickFolder(), {
      signal,
    });
  }

  disconnectedCallback(): void {
    zones = zones.filter((zone) => zone !== this);
    this.listening?.abort();
  }

  private async takeDrop(event: DragEvent): Promise<void> {
    if (!carriesFiles(event) || zones[zones.length - 1] !== this) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    this.upload().dispatchEvent(new DragEvent('dragleave'));
    const entries = [...event.dataTransfer!.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const loose = [...event.dataTransfer!.files];
    try {
      this.send(
        entries.some((entry) => entry.isDirectory) ? (await Promise.all(entries.map(filesUnder))).flat() : loose,
      );
    } catch {
      this.dispatchEvent(new CustomEvent('unreadable'));
    }
  }

  private pickFolder(): void {
    const picker = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
    picker.onchange = () => this.send([...(picker.files ?? [])].map((file) => renamed(file, file.webkitRelativePath)));
    picker.click();
  }

  private send(files: File[]): void {
    if (files.length === 0) {
      this.dispatchEvent(new CustomEvent('unreadable'));
      return;
    }
    const upload = this.upload();
    if (files.length > MAX_FILES_LISTED) {
      uploadAsOne(upload, files as UploadFile[]);
    } else {
      upload.files = [...(files as UploadFile[]), ...upload.files];
      upload.uploadFiles(files as UploadFile[]);
    }
  }

  private upload(): Upload {
    return this.querySelector('vaadin-upload')!;
  }
}

customElements.define('iso-folder-drop', FolderDrop);

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [renamed(file, entry.fullPath.replace(/^\//, ''))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) {
      return files;
    }
    files.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}

function renamed(file: File, path: string): File {
  return new File([file], path);
}
