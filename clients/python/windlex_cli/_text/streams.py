"""Standard output and error that take any character, and whose failure stops no run."""

import errno
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from windlex_cli._text.spelling import SPELL_OUT


class Stream:
    """Notes its first failure and drops the rest: a lost line of progress must not cost a batch."""

    def __init__(self, stream: TextIO | None) -> None:
        """Python has None for a stream that was closed before it started."""
        self.failure: OSError | None = None
        self._is_closed = stream is None
        self._stream = stream or io.StringIO()
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)

    def write(self, text: str) -> int:
        with self._noting_failure():
            if self._is_closed:
                raise OSError(errno.EBADF, "it is closed")
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._noting_failure():
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    @contextmanager
    def _noting_failure(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = self.failure or error
            # Python would try what is in its buffer again as it exits.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
