"""Keeping a bounded number of chunks under way, and their answers in order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator

from windlex import Batch
from windlex._batch import Chunk


def in_order(
    chunks: Iterable[Chunk],
    start: Callable[[Chunk], Callable[[], Batch]],
    window: Callable[[], int],
) -> Iterator[Batch]:
    """`start` returns what waits for an answer. A fault of `chunks` follows earlier answers."""
    source = iter(chunks)
    waiting: deque[Callable[[], Batch]] = deque()
    fault: Exception | None = None
    while True:
        while fault is None and len(waiting) < window():
            try:
                chunk = next(source)
            except Exception as error:
                fault = error
            else:
                waiting.append(start(chunk))
        if not waiting:
            break
        yield waiting.popleft()()
    if fault is not None and not isinstance(fault, StopIteration):
        raise fault
