"""What import-linter does not see of the layout."""

import ast
import re
from graphlib import TopologicalSorter

import pytest

from tests.support import ROOT

SOURCES = ("core", "plugins", "report", "service/windlex_service", "clients/python")
PACKAGES = [path.parent for name in SOURCES for path in sorted((ROOT / name).rglob("__init__.py"))]


@pytest.mark.parametrize(
    "folder", ["clients/typescript/src", "service/windlex_service/_page/script"]
)
def test_no_script_imports_run_in_a_circle(folder):
    """Imports of types count too."""
    imports = {
        path.with_suffix(""): {
            (path.parent / name).resolve()
            for name in re.findall(r'"(\.[\w./-]+)\.js"', path.read_text("utf-8"))
        }
        for path in (ROOT / folder).rglob("*.[jt]s")
    }
    assert len(list(TopologicalSorter(imports).static_order())) > 10


def test_each_package_is_small_and_says_what_lives_there():
    for package in PACKAGES:
        assert ast.get_docstring(ast.parse((package / "__init__.py").read_text("utf-8"))), package
        assert len(list(package.glob("*.py"))) <= 16, package
