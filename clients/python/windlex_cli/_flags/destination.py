"""Whether a file can be written, found out without changing it."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from windlex import CaseError, Violation


def writable(path: Path) -> Path:
    """The file that `path` leads to, through any links. Raises `CaseError`."""
    with writing(path):
        target = Path(os.path.realpath(path))
        if cause := obstacle(path):
            raise fault_of(path, f"cannot be written: {cause}")
        # Only trying tells what a network drive or an access list allows.
        trial = draft_in(target.parent)
        try:
            trial.touch(exist_ok=False)
        finally:
            if os.path.lexists(trial):
                trial.unlink()
    return target


def obstacle(path: Path) -> str | None:
    """Why what is at `path` must not be replaced. Raises `OSError` where the system forbids it."""
    try:
        old = path.stat()
    except FileNotFoundError:
        return None
    if stat.S_ISDIR(old.st_mode):
        return "it is a folder; give the name of a file"
    if not stat.S_ISREG(old.st_mode):
        return "it is a pipe or a device; give the name of a file"
    # A rename would replace it all the same, and root may open it.
    if not old.st_mode & 0o222:
        return "it is read-only"
    os.close(os.open(path, os.O_WRONLY))
    if sys.platform == "win32":
        # This changes nothing, and fails while any program has the file open.
        path.rename(path)
    else:
        folder = path.resolve().parent.stat()
        if folder.st_mode & stat.S_ISVTX and os.geteuid() not in (0, old.st_uid, folder.st_uid):
            return "in this folder only its owner may replace it"
    return None


def draft_in(folder: Path) -> Path:
    """A name that nothing has yet."""
    return folder / f".windlex-{os.urandom(6).hex()}.tmp"


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turns a failure of the disk, or a refusal that names no file, into one that names `path`."""
    try:
        yield
    except OSError as error:
        raise fault_of(path, f"cannot be written: {cause_of(error)}") from None
    except CaseError as error:
        raise CaseError(error.violations, file=error.file or str(path)) from None


def cause_of(error: OSError) -> str:
    cause = os.strerror(error.errno) if error.errno else str(error)
    if sys.platform == "win32" and isinstance(error, PermissionError):
        return f"{cause}. If a program such as Excel has it open, close it there"
    return cause


def fault_of(path: Path, description: str) -> CaseError:
    return CaseError([Violation("", description)], file=str(path))
