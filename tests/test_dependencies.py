"""What the code imports, against what pyproject.toml declares and the image pins."""

import ast
import sys
import tomllib
from importlib.metadata import distribution

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PACKAGES = [
    ROOT / each for each in SETTINGS["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
]
PROJECT = SETTINGS["project"]
DECLARED = list(
    map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dask"])
)


def imports(path):
    """Those within functions too. `from google import rpc` gives google.rpc."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{each.name}" for each in node.names)


def modules_of(name):
    """A namespace such as `google` is nobody's, since it has no file."""
    paths = (line.partition(",")[0] for line in distribution(name).read_text("RECORD").splitlines())
    modules = [
        path.partition(".")[0].removesuffix("/__init__").replace("/", ".")
        for path in paths
        if path.endswith((".py", ".so", ".pyd"))
    ]
    # A package with no code of its own, as protobuf-py is, stands for those that it requires.
    parts = (
        each for each in map(Requirement, distribution(name).requires or ()) if not each.marker
    )
    return modules or [module for each in parts for module in modules_of(each.name)]


def test_every_imported_package_is_declared():
    known = {module for each in DECLARED for module in modules_of(each.name)}
    known |= {*sys.stdlib_module_names, *(each.name for each in PACKAGES)}
    imported = {name for each in PACKAGES for path in each.rglob("*.py") for name in imports(path)}
    assert "numpy" in imported

    def is_known(name):
        return name in known or ("." in name and is_known(name.rpartition(".")[0]))

    assert sorted(name for name in imported if not is_known(name)) == []


def test_the_image_pins_each_at_a_declared_version_and_names_no_address():
    lines = (ROOT / "service" / "deploy" / "constraints.txt").read_text("utf-8").splitlines()
    pairs = (line.split("==") for line in lines if not line.startswith("#"))
    pins = {canonicalize_name(name): version for name, version in pairs}
    for each in [*DECLARED, *map(Requirement, SETTINGS["build-system"]["requires"])]:
        assert pins[canonicalize_name(each.name)] in each.specifier, each
