"""Charts as inline SVG, and as SVG or PNG files. Only this module imports matplotlib."""

import io
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from xml.etree import ElementTree

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.transforms import Affine2D

from windlex_report._charts.chart import INK, LETTER, WIDTH, Charts, Key, Panel, line_style, wrapped
from windlex_report._charts.styles import Style
from windlex_report._tables.wording import printable

_LOCK = threading.Lock()
_SETTINGS = {
    "font.size": 8,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.parse_math": False,
    "text.color": INK,
    "svg.fonttype": "none",
    "svg.hashsalt": "windlex",
    "axes.axisbelow": True,
    "axes.edgecolor": "#666666",
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "grid.color": "#dddddd",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.3,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
}
# In inches, at 8 points.
_LINE = 0.15
_MARGIN = 0.15
_TITLE_LETTERS = 46
_DOTS_PER_INCH, _MOST_DOTS = 200, 30_000


def inline_svg(panel: Panel, prefix: str, name: str) -> str:
    """An element for HTML. Its ids begin with `prefix`, and a screen reader calls it `name`."""
    with _matplotlib():
        height = _height(panel)
        figure = Figure((WIDTH * panel.columns, height))
        _place(figure, panel, 0, height)
        root = ElementTree.fromstring(_saved(figure, "svg"))
    for parent in list(root.iter()):
        # Inline, matplotlib's rule for every element would apply to the whole page.
        parent[:] = [each for each in parent if not each.tag.endswith(("}style", "}metadata"))]
        parent.tag, parent.tail = parent.tag.rpartition("}")[2], None
        parent.text = parent.text if parent.tag == "text" else None
        parent.attrib = {
            key.rpartition("}")[2]: _prefixed(key, value, prefix)
            for key, value in parent.items()
            if (parent.tag, key) != ("g", "id")
        }
    root.attrib = {"viewBox": root.attrib["viewBox"], "role": "img", "aria-label": printable(name)}
    return ElementTree.tostring(root, encoding="unicode")


def picture(groups: Sequence[Charts], title: str, footnotes: Sequence[str], form: str) -> bytes:
    """All the charts on one sheet, as a file in the form "svg" or "png"."""
    with _matplotlib():
        return _saved(_sheet(groups, title, footnotes), form)


@cache
def key_svg(style: Style) -> str:
    """A standard's line and marker, for a legend outside the charts."""
    dashes = " ".join(f"{1.7 * each:.1f}" for each in style.dashes) or "none"
    return (
        f'<svg viewBox="-24 -6 48 12" aria-hidden="true"><path d="M-24 0H24" stroke-width="1.7" '
        f'stroke="{style.colour}" stroke-dasharray="{dashes}"/><polygon fill="{style.colour}" '
        f'points="{_outline(style.marker)}" stroke="{INK}" stroke-width="0.5"/></svg>'
    )


def _outline(marker: str) -> str:
    """The points of an SVG polygon about the origin."""
    shape = MarkerStyle(marker)
    # Curves are cut into straight pieces about one unit long.
    enlarged = shape.get_transform() + Affine2D().scale(30, -30)
    points = np.array(shape.get_path().to_polygons(enlarged)[0]) * (10 if marker == "*" else 7) / 30
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


@contextmanager
def _matplotlib() -> Iterator[None]:
    """Its settings and its fonts belong to the process, and so to one thread at a time."""
    with _LOCK, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        # In SVG the reader's own fonts supply the letter.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        yield


def _prefixed(key: str, value: str, prefix: str) -> str:
    if key == "id":
        return f"{prefix}-{value}"
    if key.endswith("href") or key == "clip-path":
        return value.replace("#", f"#{prefix}-")
    return " ".join(value.split())


def _saved(figure: Figure, form: str) -> bytes:
    buffer = io.BytesIO()
    dots = min(_DOTS_PER_INCH, _MOST_DOTS / figure.get_figheight())
    undated = {"Date": None} if form == "svg" else None
    figure.savefig(buffer, format=form, dpi=dots, metadata=undated)
    return buffer.getvalue()


def _title(panel: Panel) -> str:
    return wrapped(panel.title, _TITLE_LETTERS * panel.columns, 4)


def _above(panel: Panel) -> float:
    return 0.3 + _LINE * _title(panel).count("\n")


def _height(panel: Panel) -> float:
    return _above(panel) + panel.height + panel.below


def _place(figure: Figure, panel: Panel, left: float, top: float) -> None:
    """With its top left corner so many inches from the figure's bottom left."""
    width, height = figure.get_size_inches()
    inner = WIDTH * panel.columns - panel.left - panel.right
    bottom = top - _above(panel) - panel.height
    box = ((left + panel.left) / width, bottom / height, inner / width, panel.height / height)
    axes = figure.add_axes(box)
    # Left to itself, matplotlib measures every tick to place these.
    axes.xaxis.set_label_coords(0.5, -(panel.below - 0.2) / panel.height)
    axes.yaxis.set_label_coords(-(panel.left - 0.16) / inner, 0.5)
    axes.set_title("", y=1)
    panel.draw(axes)
    _write(figure, left + 0.04, top - 0.06, _title(panel), weight="bold")


def _write(
    figure: Figure, left: float, top: float, text: str, size: float = 8, weight: str = "normal"
) -> None:
    inches = figure.dpi_scale_trans
    figure.text(left, top, text, transform=inches, va="top", size=size, weight=weight)


def _sheet(groups: Sequence[Charts], title: str, footnotes: Sequence[str]) -> Figure:
    """Laid out downward from 0, and then drawn once the height is known."""
    width, depth = 2 * WIDTH, _MARGIN
    texts: list[tuple[float, str, float, str]] = []
    panels: list[tuple[float, float, Panel]] = []
    legends: list[tuple[float, int, Sequence[Key]]] = []

    def write(text: str, size: float = 7.5, weight: str = "normal") -> None:
        nonlocal depth
        letter = LETTER * size / 8 * (1.2 if weight == "bold" else 1)
        lines = wrapped(text, int(width / letter), 30)
        texts.append((depth, lines, size, weight))
        depth += (lines.count("\n") + 1) * size / 72 * 1.25 + 0.05

    if title.strip():
        write(title, 12, "bold")
    for group in groups:
        write(group.title, 10, "bold")
        for start in range(0, len(group.panels), 2):
            row = group.panels[start : start + 2]
            if len(group.panels) == 1:
                row = [row[0]._replace(columns=2)]
            panels += [(_MARGIN + WIDTH * column, depth, each) for column, each in enumerate(row)]
            depth += max(map(_height, row))
        if group.legend:
            longest = max(len(key.label) for key in group.legend)
            columns = max(1, int(width / (0.6 + LETTER * longest)))
            legends.append((depth, columns, group.legend))
            depth += -(-len(group.legend) // columns) * 0.165 + 0.15
        for note in group.notes:
            write(note)
        depth += _MARGIN
    for note in footnotes:
        write(note)

    height = depth + _MARGIN
    figure = Figure((width + 2 * _MARGIN, height))
    for down, lines, size, weight in texts:
        _write(figure, _MARGIN + 0.04, height - down, lines, size, weight)
    for left, down, panel in panels:
        _place(figure, panel, left, height - down)
    for down, columns, keys in legends:
        figure.legend(
            [Line2D([], [], **line_style(key.style, key.has_line)) for key in keys],
            [printable(key.label) for key in keys],
            loc="upper left",
            bbox_to_anchor=(_MARGIN / figure.get_figwidth(), 1 - down / height),
            ncols=columns,
            frameon=False,
            fontsize=7.5,
            handlelength=3.2,
            columnspacing=1.2,
        )
    return figure
