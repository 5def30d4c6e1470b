import json
import os
import tomllib
from pathlib import Path

import pytest

import windlex
from tests.support import ROOT
from windlex.testing import Conformance
from windlex_cli._writing.plugin_package import _TEMPLATES

NOISY = """
from windlex.plugin import Standard, hookimpl

print("loading")

@hookimpl
def windlex_standard():
    return Standard(id="noisy", title="Noisy", extends="power-law")

@hookimpl(wrapper=True)
def windlex_profile():
    print("computing")
    return (yield)
"""


@pytest.fixture
def new(windlex_, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda arguments: windlex_(f"plugin new {arguments}")


def files(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*"))


@pytest.mark.parametrize(
    ("name", "standard_id"),
    [
        ("acme", "acme"),
        ("'  Acme  House_Rules 2030 '", "acme-house-rules-2030"),
        ("'AS/NZS 1170.2:2031'", "as-nzs-1170-2-2031"),
        ("'Größe Øst Côte'", "grosse-ost-cote"),
        ("""'Tom’s "best" $id \\ code'""", "toms-best-id-code"),  # noqa: RUF001
        ("2030", "2030"),
        ("cli", "cli"),
    ],
)
def test_a_name_as_typed_gives_a_valid_package(new, tmp_path, name, standard_id):
    status, output, _ = new(name)
    assert status == 0
    assert f"pip install -e ./{standard_id}\n" in output
    project = tomllib.loads((tmp_path / standard_id / "pyproject.toml").read_text())["project"]
    assert not [each for each in project["dependencies"] if "windlex" in each]
    module = project["entry-points"]["windlex"][standard_id]
    assert module.isidentifier()
    source = (tmp_path / standard_id / "src" / module / "__init__.py").read_text("utf-8")
    exec(source, plugin := {})
    standard = plugin["windlex_standard"]()
    assert (standard.id, standard.kind) == (standard_id, "model")
    assert standard.title == " ".join(name.strip("'").split()) + " (fictitious example)"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("'ASCE7 22'", "asce7-22 is taken"),
        ("eurocode", "family"),
        ("All", "taken"),
        ("''", "gives no id"),
        ("'?!'", "gives no id"),
        ("'СП 20'", "Latin letters"),
        ("../acme", "is a path"),
        ("a" * 41, "longer than 40"),
        ("'a\x1bb'", "expected up to"),
        ("acme absent/acme", "cannot be written"),
    ],
)
def test_a_bad_name_or_place_is_refused_and_nothing_is_written(new, tmp_path, name, words):
    status, output, errors = new(name)
    assert (status, output, files(tmp_path)) == (2, "", [])
    assert words in errors


def test_only_a_new_or_empty_folder_is_filled(new, tmp_path):
    assert new("acme .")[0] == 0
    written = files(tmp_path)
    assert {"pyproject.toml", "README.md", "tests/test_windlex_plugin_acme.py"} < set(written)
    (tmp_path / "README.md").write_text("mine")
    for folder in (".", "README.md", "src"):
        status, _, errors = new(f"other {folder}")
        assert (status, "exists" in errors) == (2, True)
    assert (files(tmp_path), (tmp_path / "README.md").read_text()) == (written, "mine")


@pytest.mark.parametrize(("folder", "step"), [("acme", "write_text"), (".", "rename")])
def test_a_failure_midway_leaves_nothing(new, tmp_path, monkeypatch, folder, step):
    real, calls = getattr(Path, step), []

    def failing(*arguments, **keywords):
        calls.append(arguments)
        if len(calls) == 3:
            raise OSError(28, "full")
        return real(*arguments, **keywords)

    monkeypatch.setattr(Path, step, failing)
    status, _, errors = new(f"acme {folder}")
    assert (status, "No space left" in errors, files(tmp_path)) == (2, True, [])


def test_the_wheel_takes_the_templates():
    from hatchling.builders.wheel import WheelBuilder

    packed = {each.distribution_path for each in WheelBuilder(str(ROOT)).recurse_included_files()}
    wanted = {f"windlex_cli/_writing/plugin_template/{each.name}" for each in _TEMPLATES.iterdir()}
    assert wanted
    assert wanted <= packed


def test_check_shows_one_plugin_in_full_and_several_in_brief(windlex_):
    status, output, _ = windlex_("plugin check Power-Law")
    assert (status, output.splitlines()[0]) == (0, "power-law: passed")
    assert "  passed   batch " in output
    status, output, _ = windlex_("plugin check uwo,soboyejo uwo")
    assert status == 0
    assert output.startswith("uwo: passed\nsoboyejo: passed, with 1 warning\n  warning  magnitudes")
    assert output.endswith("\n2 of 2 plugins passed.\n")


@pytest.mark.parametrize("ids", ["uwo asce7-23", ",", "./acme"])
def test_check_refuses_an_unknown_id_before_it_starts(windlex_, ids):
    status, output, errors = windlex_(f"plugin check {ids}")
    assert (status, output) == (2, "")
    assert errors.startswith("windlex: ID: ")


def test_check_fails_a_broken_plugin_and_keeps_its_json_clean(command, install_plugins):
    site = install_plugins(loud=NOISY, broken="import absent_library")
    site = os.pathsep.join([site, os.environ.get("PYTHONPATH", site)])
    done = command("plugin", "check", "broken", "noisy", "--json", PYTHONPATH=site)
    broken, noisy = map(Conformance.model_validate, json.loads(done.stdout))
    assert (done.returncode, broken.passed, noisy.passed) == (1, False, True)
    assert "absent_library" in broken.checks[0].message
    assert "entry point is named 'loud'" in noisy.checks[1].message
    assert noisy.plugin_versions["noisy"] == "house-rules 1.0"
    assert "computing" in done.stderr


def test_all_includes_the_plugins_that_did_not_load(install_plugins, monkeypatch, windlex_):
    monkeypatch.syspath_prepend(install_plugins(broken="import absent_library"))
    monkeypatch.setattr("windlex._registry.discovery.installed", windlex.Registry)
    monkeypatch.setattr(
        "windlex.testing.check_plugin", lambda name: Conformance(standard=name, passed=True)
    )
    ids = [each.id for each in windlex.list_standards().standards]
    checked = json.loads(windlex_("plugin check ALL --json")[1])
    assert [each["standard"] for each in checked] == sorted([*ids, "broken"])


def test_a_servers_plugin_is_checked_as_a_local_one(windlex_, server):
    for line in ("plugin check power-law --json", "plugin check power-low"):
        assert windlex_(f"{line} --server {server}") == windlex_(line)
