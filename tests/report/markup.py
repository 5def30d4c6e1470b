"""A report as a tree of elements, and a plugin whose every text is markup."""

from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

import windlex
from tests.support import plugin
from windlex.plugin import LoadCase, Source
from windlex_report._charts.calculation import Embedded, calculate

MARKUP = '</style><b id="x">$\\frac{1$ & \x1b\x00\u202eend'
AS_TEXT = '</style><b id="x">$\\frac{1$ &    end'
LONG_ID = "h" * 40
_VOID = ("meta", "wbr", "col", "img")


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()
        self.tree.start("root", {})

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in _VOID:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def parsed(html):
    parser = _Parser()
    parser.feed(html.decode() if isinstance(html, bytes) else str(html))
    return parser.tree.end("root")


def text(element):
    return "".join(element.itertext()).strip()


def rows(element):
    return [[text(cell) for cell in row] for row in element.iter("tr")]


def by_id(tree, name):
    (found,) = (each for each in tree.iter() if each.get("id") == name)
    return found


def calculated(case, registry=None):
    case, engine = windlex.parse_case(case), Embedded(registry)
    return calculate(engine, case, engine.compare(case))


def unruly_registry():
    def load_cases(report):
        report.notice("outside_range", MARKUP + "w" * 200)
        report.trace(MARKUP, MARKUP, 1.0, MARKUP, MARKUP)
        return [LoadCase(name=MARKUP, description=MARKUP, along=1)]

    def fail():
        raise RuntimeError(MARKUP)

    house = {
        "id": LONG_ID,
        "title": MARKUP,
        "extends": "asce7-22",
        "limits": (MARKUP,),
        "sources": {"along": Source.unconfirmed(MARKUP, MARKUP)},
        "not_provided": {"across": MARKUP},
    }
    broken = plugin({"id": "broken", "extends": "asce7-22"}, along_wind=fail)
    return windlex.Registry([plugin(house, load_cases=load_cases), broken])
