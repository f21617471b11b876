/** The comforts of the manual's pages. They can be read and searched without this script. */

/** Keeps a list unfolded while the screen has room for it beside the text. The widths are those of manual.css. */
function unfoldBeside(selector, width) {
  const room = matchMedia(`(min-width: ${width})`);
  const follow = () => (document.querySelector(selector).open = room.matches);
  room.addEventListener('change', follow);
  follow();
}

function showCurrentPage() {
  const contents = document.querySelector('.contents');
  const current = contents.querySelector('[aria-current=page]');
  contents.scrollTop = current ? current.offsetTop - contents.clientHeight / 2 : 0;
}

function addCopyButton(figure) {
  const button = document.createElement('button');
  button.textContent = 'Copy';
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(figure.querySelector('pre').textContent.trimEnd());
    button.textContent = 'Copied';
    setTimeout(() => (button.textContent = 'Copy'), 1500);
  });
  figure.append(button);
}

function searchOnSlash(key) {
  const box = document.querySelector('input[type=search]');
  if (key.key === '/' && key.target !== box) {
    key.preventDefault();
    box.focus();
    box.select();
  }
}

unfoldBeside('.contents details', '56rem');
unfoldBeside('.outline details', '76rem');
showCurrentPage();
document.addEventListener('keydown', searchOnSlash);
// A browser gives the clipboard only to a page on HTTPS or on the user's own machine.
if (navigator.clipboard) {
  document.querySelectorAll('.code:not(:has(.language-text))').forEach(addCopyButton);
}
