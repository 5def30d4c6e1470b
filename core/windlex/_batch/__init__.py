"""Many cases at once, from columns of inputs to columns of answers. Start at `running`."""

from windlex._batch.answers import Answers, Status, joined
from windlex._batch.columns import Column, Texts, as_array
from windlex._batch.job import CHUNK_ROWS, Chunk, Job, job_of
from windlex._batch.keys import case_keys, header_of, is_input, refuse_lookalikes, split_header
from windlex._batch.running import chunks_of, run_chunk

__all__ = [
    "CHUNK_ROWS",
    "Answers",
    "Chunk",
    "Column",
    "Job",
    "Status",
    "Texts",
    "as_array",
    "case_keys",
    "chunks_of",
    "header_of",
    "is_input",
    "job_of",
    "joined",
    "refuse_lookalikes",
    "run_chunk",
    "split_header",
]
