"""The report as HTML, whole or as the fragments that the page shows."""

from windlex_report._html import sections
from windlex_report._html.document import stylesheet

__all__ = ["sections", "stylesheet"]
