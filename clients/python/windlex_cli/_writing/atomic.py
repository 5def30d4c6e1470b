"""Writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from windlex._base import refusal


def write_whole(path: Path, content: bytes) -> None:
    with drafted(path) as draft, writing(path):
        draft.write_bytes(content)


@contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """A file, in a scratch folder of its own, that becomes `path` if the block succeeds."""
    with writing(path):
        if path.is_dir():
            raise refusal("", f"{path} is a folder; give the name of a file")
        scratch = TemporaryDirectory(prefix=".windlex-", suffix=".tmp", dir=path.parent)
    with scratch as folder:
        draft = Path(folder, "draft")
        yield draft
        with writing(path):
            draft.replace(path)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turns a failure of the disk into a refusal that names `path`."""
    try:
        yield
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise refusal("", f"{path} cannot be written: {cause}") from None
