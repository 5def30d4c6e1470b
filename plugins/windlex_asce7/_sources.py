"""What an edition rests on. No text was read but that of 7-22."""

from typing import Literal

import numpy as np

from windlex.plugin import Report, Source


def secondary(citation: str, status: Literal["checked", "confirmed"] = "confirmed") -> Source:
    """Seen for this edition in a paper, a manual or a program."""
    return Source(citation=citation, status=status, basis="secondary")


def borrowed(citation: str, note: str) -> Source:
    """Seen only for another edition."""
    return Source.unconfirmed(citation, note, "secondary")


def citation(key: str, report: Report) -> str:
    """For a line of the working, which must bring no notice of its own."""
    return report.only(np.zeros(1, dtype=bool)).cite(key)
