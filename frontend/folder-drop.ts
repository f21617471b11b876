import type { Upload, UploadFile } from '@vaadin/upload';

/**
 * Lets the upload inside it take whole folders, dropped or picked. The upload's own handling of a folder forgets the
 * paths and stops at 100 files, which could mix two runs or lose a chain unnoticed.
 */
class FolderDrop extends HTMLElement {
  constructor() {
    super();
    this.addEventListener('drop', (event) => void this.takeDrop(event), { capture: true });
    this.addEventListener('click', (event) => {
      if ((event.target as Element).closest('.pick-folder')) {
        this.pickFolder();
      }
    });
  }

  private async takeDrop(event: DragEvent): Promise<void> {
    const entries = [...(event.dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!entries.some((entry) => entry.isDirectory)) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    this.upload().dispatchEvent(new DragEvent('dragleave'));
    try {
      this.send((await Promise.all(entries.map(filesUnder))).flat());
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
    upload.files = [...(files as UploadFile[]), ...upload.files];
    upload.uploadFiles(files as UploadFile[]);
  }

  private upload(): Upload {
    return this.querySelector('vaadin-upload')!;
  }
}

customElements.define('iso-folder-drop', FolderDrop);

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
