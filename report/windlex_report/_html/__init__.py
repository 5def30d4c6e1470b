"""The calculation report as HTML, whole or as the fragments that the page shows."""

from windlex_report._html import sections
from windlex_report._html.document import report
from windlex_report._html.templating import stylesheet

__all__ = ["report", "sections", "stylesheet"]
