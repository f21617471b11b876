/** Stores the text of a field with `data-draft` under that key, as it is typed. `DraftKeeper` puts it back. */
document.addEventListener('input', (event) => {
  const key = (event.target as Element).closest<HTMLElement>('[data-draft]')?.dataset.draft;
  if (key) {
    sessionStorage.setItem(key, (event.target as HTMLTextAreaElement).value);
  }
});

export {};
