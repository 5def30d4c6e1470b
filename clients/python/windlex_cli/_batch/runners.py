"""Where a batch's chunks run: here, in other processes, on Dask or on a server."""

from collections.abc import Generator, Iterable, Mapping
from typing import Any

from windlex import Batch
from windlex._base import refusal
from windlex._batch import Chunk, Job, run_chunk
from windlex_cli._flags.connection import connected


def run_chunks(
    job: Job,
    chunks: Iterable[Chunk],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    server: str | None = None,
    credentials: Mapping[str, Any] | None = None,
) -> Generator[Batch, None, None]:
    """One batch for each chunk, in order. Closing the generator releases all that it started."""
    places = {"--workers": workers, "--scheduler": scheduler, "--server": server}
    given = [name for name, value in places.items() if value is not None]
    if len(given) > 1:
        raise refusal(given[1], f"cannot be used with {given[0]}")
    if workers is not None and workers < 1:
        raise refusal("--workers", f"must be at least 1, not {workers}")

    if server is not None:
        from windlex_client._batch_stream import stream

        with connected(server, credentials or {}) as client:
            yield from stream(client._channel, job, chunks)
    elif scheduler is not None:
        from windlex_cli._batch.on_dask import on_dask

        yield from on_dask(job, chunks, scheduler)
    elif workers is not None and workers > 1:
        from windlex_cli._batch.on_processes import on_processes

        yield from on_processes(job, chunks, workers)
    else:
        for chunk in chunks:
            yield run_chunk(job, chunk)
