"""Chooses the files to send for a path. The server then finds the run among them, as the command line would."""

import hashlib
import os
import re
import shutil
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from ._errors import Error, note_own_file

_ARCHIVE = re.compile(r"(?i)\.(zip|tar|tgz|tbz2?|txz|tzst|tar\.\w+)$")
_PACKED = r"(\.(gz|bz2|xz|zst))?"
_ENDING = re.compile(r"(\.(input|updated|minimum|bestfit|properties|isopleth))?\.[A-Za-z]\w*" + _PACKED + "$")
_CHAIN_NUMBER = re.compile(r"[._-]?(chain|run)?[._-]?\d+$")
_ROOT_OF_RUN = re.compile(r"(.+?)(\.paramnames|\.updated\.yaml|[._]\d+\.txt)" + _PACKED)
_SHARED = re.compile(r"(?i)(log\.param|(updated|input)\.ya?ml|.*index\.txt|pars\.txt|priors\.txt)" + _PACKED)
# The chains of MontePython, CODA and PTMCMCSampler have no common root. Their folder has one of these files.
_FOLDER_OF_ONE_RUN = re.compile(r"(?i)log\.param|.*index\.txt|pars\.txt")
_STANDS_FOR_FOLDER = re.compile(r"log\.param|(updated|input)\.ya?ml")
_ULTRANEST = "info/results.json"
_BESIDE_FOLDER = {"chains": _ULTRANEST, "NS": "log.param", "PC": "log.param"}
_NEVER_SAMPLES = (".py", ".pyc", ".ipynb", ".pdf", ".png", ".svg", ".pkl", ".pickle", ".tex", ".sh")
_FOLDERS_KEPT = 2
_MAX_FILES = 20_000
_BLOCK_BYTES = 1 << 20


@dataclass(frozen=True)
class Files:
    """The files of one upload, by their names in it. `run` is the place of the wanted run among those names."""

    name: str
    members: dict[str, Path]
    run: str

    @property
    def is_archive(self) -> bool:
        return list(self.members) == [self.name]

    def digest(self) -> str:
        digest = hashlib.sha256()
        for name, path in self.members.items():
            with path.open("rb") as file:
                digest.update(os.fsencode(name) + b"\0" + digest_of(file).encode())
        return digest.hexdigest()

    def write(self, out: IO[bytes], compress: bool) -> None:
        method = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
        with zipfile.ZipFile(out, "w", method, compresslevel=1) as archive:
            for name, path in self.members.items():
                with path.open("rb") as file, archive.open(name, "w", force_zip64=True) as member:
                    shutil.copyfileobj(file, member, _BLOCK_BYTES)


def digest_of(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    file.seek(0)
    while block := file.read(_BLOCK_BYTES):
        digest.update(block)
    return digest.hexdigest()


def files_at(given: Path) -> Files:
    """Takes a chain root, any file of a run, a folder, an archive, or a path in an archive."""
    path = Path(os.path.normpath(given.expanduser().absolute()))
    for place in (path, *path.parents):
        if place.is_file() and _ARCHIVE.search(place.name):
            return Files(place.name, {place.name: place}, path.relative_to(place.parent).as_posix())
    if path.is_file() and _STANDS_FOR_FOLDER.fullmatch(path.name):
        path = path.parent
    elif path.is_file() and path.parent.name in ("chains", "info") and (path.parents[1] / _ULTRANEST).is_file():
        path = path.parents[1]
    near = _near(path) if path.parent.is_dir() else []
    # A root wins over a folder of the same name, in which a sampler may keep other things.
    is_root = any(path.with_name(path.name + ending) in near for ending in ("_1.txt", ".1.txt", ".paramnames"))
    is_folder = path.is_dir() and not is_root
    folder = path if is_folder else path.parent
    found = _under(path) if is_folder else near
    if not path.exists() and not any(file.name.startswith(path.name) for file in found):
        raise Error(f"There is no file, folder or chain root {given}, from the folder {Path.cwd()}.")
    if not found:
        raise Error(f"The folder {given} has no files.")
    sibling = folder.parent / _BESIDE_FOLDER.get(folder.name, "")
    top = folder.parents[min(_FOLDERS_KEPT, len(folder.parents)) - 1] if folder.parents else folder
    members = {file.relative_to(top).as_posix(): file for file in sorted([*found, *filter(Path.is_file, [sibling])])}
    name = f"{_ENDING.sub('', path.name) or 'chains'}.zip"
    shown = given if is_folder else given.parent
    note_own_file(f"{name}/{folder.relative_to(top).as_posix()}/", "" if shown == Path() else f"{shown}{os.sep}")
    return Files(name, members, f"{name}/{path.relative_to(top).as_posix()}")


def _may_hold_samples(file: Path) -> bool:
    return not file.name.startswith(".") and not file.name.endswith(_NEVER_SAMPLES) and file.is_file()


def _under(folder: Path) -> list[Path]:
    found: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += filter(_may_hold_samples, (Path(parent, name) for name in names))
        if len(found) > _MAX_FILES:
            raise Error(f"{folder} has more than {_MAX_FILES:,} files. Name a smaller folder, or one run.")
    return found


def _near(path: Path) -> list[Path]:
    """Returns the files beside a path that may belong to its run. One too many does no harm, but one too few would."""
    files = [file for file in path.parent.iterdir() if _may_hold_samples(file)]
    stem = _ENDING.sub("", path.name) if path.is_file() else path.name
    root = _CHAIN_NUMBER.sub("", stem) if path.is_file() else stem
    # Nested samplers add such words to the root, with or without a sign between.
    root = re.sub(
        r"_?(equal_weights|dead(-birth)?|phys_live(-birth)?|post_equal_weights|stats|summary|params|ev)$", "", root
    )
    roots = {match[1] for file in files if (match := _ROOT_OF_RUN.fullmatch(file.name))}
    longer = [re.escape(other) for other in roots if other.startswith(root) and not stem.startswith(other)]
    of_other_run = re.compile(f"({'|'.join(longer)})(\\.|_\\d)" if longer and root in roots else "$^")
    takes_all = any(_FOLDER_OF_ONE_RUN.fullmatch(file.name) for file in files)
    is_stan = _is_stan(path)
    return [
        file
        for file in files
        if (file.name.startswith(root) and not of_other_run.match(file.name))
        or re.sub(r"\d+", "0", file.name) in (re.sub(r"\d+", "0", name) for name in (path.name, path.name + ".txt"))
        or _SHARED.fullmatch(file.name)
        or (takes_all and re.search(r"\.(txt|paramnames|bestfit|out)" + _PACKED + "$", file.name))
        or (is_stan and _is_stan(file))
    ]


def _is_stan(file: Path) -> bool:
    """Stan's chains may have any names, so their first lines must show which they are."""
    if file.suffix != ".csv" or not file.is_file():
        return False
    with file.open("rb") as content:
        return b"stan_version" in content.read(1000)
