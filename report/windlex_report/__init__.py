"""Reports and charts. Its one public name is `render_report`."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from windlex_report._files import render_report

__all__ = ["render_report"]


def __getattr__(name: str) -> Any:
    """Every command imports this package for its tables, and few of them write a report."""
    if name != "render_report":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from windlex_report._files import render_report

    return render_report
