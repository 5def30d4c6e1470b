"""A data frame's column of texts, read through Arrow, which is slow to import."""

from typing import Any

import numpy as np
import pyarrow as pa

from windlex._batch.columns import Texts


def frame_texts(cells: Any) -> Texts | None:
    """A data frame's texts or categories, without making a Python object of each cell."""
    try:
        chunks: Any = pa.chunked_array([cells] if isinstance(cells, pa.Array) else cells)
        kind = chunks.type.value_type if pa.types.is_dictionary(chunks.type) else chunks.type
        if kind not in (pa.string(), pa.large_string(), pa.string_view()):
            return None
        encoded = chunks.dictionary_encode()
        encoded = encoded.chunk(0) if encoded.num_chunks == 1 else encoded.combine_chunks()
    except (pa.ArrowException, OverflowError, TypeError):  # mixed types, or a sparse column
        return None
    distinct, of_row = [text or "" for text in encoded.dictionary.to_pylist()], encoded.indices
    if of_row.null_count:
        of_row = of_row.cast(pa.int64()).fill_null(len(distinct))
        distinct.append("")
    return Texts(tuple(distinct), of_row.to_numpy().astype(np.intp))
