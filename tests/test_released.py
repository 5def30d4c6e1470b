"""What was written for, or stored by, an earlier release. That release made the expected values."""

import argparse
import json
import pickle
import subprocess
import sys

import pytest

import windlex
from tests.support import ROOT
from windlex_cli._main import main, parser

STORED = ROOT / "tests" / "stored"
RELEASES = [each for each in sorted(STORED.iterdir()) if each.is_dir()]
KINDS = {
    "result": windlex.Comparison,
    "comparison": windlex.Comparison,
    "explanation": windlex.Explanation,
    "extremes": windlex.Extremes,
}
ANSWERS = [(path, kind) for name, kind in KINDS.items() for path in STORED.rglob(f"{name}*.json")]


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


def kept(stored, opened):
    if isinstance(stored, dict):
        return all(kept(value, opened[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return all(kept(*pair) for pair in zip(stored, opened, strict=True))
    return stored == opened


@pytest.mark.parametrize(
    ("path", "kind"), sorted(ANSWERS), ids=[p.name for p, _ in sorted(ANSWERS)]
)
def test_stored_answers_open_whole(path, kind):
    text = path.read_text("utf-8")
    assert kept(json.loads(text), kind.model_validate_json(text).model_dump())


def test_pickles_open_whole_and_gain_the_newer_fields(release):
    stored = pickle.loads((release / "answers.pickle").read_bytes())
    for record, text in stored["records"]:
        assert kept(json.loads(text), record.model_dump())
        assert record == type(record).model_validate_json(text)
    batch, moments = stored["batch"]
    assert batch.columns()["base_moment"].tolist() == moments
    error, message = stored["error"]
    assert (type(error), str(error)) == (windlex.CaseError, message)


def test_the_starter_case_and_a_table_run(release, tmp_path):
    case, table, output = release / "case.toml", release / "batch.csv", tmp_path / "out.jsonl"
    assert main(["compare", str(case)]) == 0
    assert main(["batch", str(table), "--base", str(case), "--output", str(output)]) == 0
    assert all(json.loads(line)["basic_speed"] for line in output.read_text().splitlines())


def test_a_program_and_its_plugins_give_the_same_numbers(release, server):
    def printed(*arguments):
        line = [sys.executable, "-B", release / "program.py", *arguments]
        return json.loads(subprocess.run(line, capture_output=True, check=True).stdout)

    expected = json.loads((release / "program.json").read_text())
    assert printed() == pytest.approx(expected, rel=1e-12)
    remote = printed(server)
    assert remote == pytest.approx({key: expected[key] for key in remote}, rel=1e-12)


def test_every_command_keeps_its_flags(release):
    def flags(command, name):
        found = {name: {flag for each in command._actions for flag in each.option_strings}}
        for group in (
            each for each in command._actions if type(each) is argparse._SubParsersAction
        ):
            for word, inner in group.choices.items():
                found |= flags(inner, f"{name} {word}")
        return found

    present = flags(parser(), "windlex")
    for name, released in json.loads((release / "flags.json").read_text()).items():
        assert present[name] >= set(released.split())
