import codecs
import json

import pytest

import windlex
from tests.caps import capped
from tests.support import EXAMPLE, tower

CLEAN = windlex.load_case(EXAMPLE)
TOML = EXAMPLE.read_text("utf-8").replace("192.03", '"192.03 kg/m³"') + "# Bâtiment №1\n"
JSON = json.dumps(tower(building={"density": "192.03 kg/m³"}), indent=2, ensure_ascii=False)


@pytest.mark.parametrize("text", [TOML, JSON], ids=["toml", "json"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "cp1252"),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, text, newline, mark, encoding):
    path = tmp_path / "case.txt"
    path.write_bytes(mark + text.replace("\n", newline).encode(encoding, "replace"))
    assert windlex.load_case(path) == CLEAN


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"[wind\n", "line 1"),
        (b"[wind]\nspeed = 90 mph\n", "in quotes"),
        (b"[wind]\nspeed = 40,5\n", "decimal point"),
        ("[wind]\nspeed = \u201c90 mph\u201d\n".encode(), "straight quotes"),
        (b"[wind]\nspeed = 1\nspeed = 2\n", "line 3"),
        (b"[wind]\nspeed = nan\n", "wind.speed: must be a finite number"),
        (b"[wind]\nspeed = 2020-01-01\n", "wind.speed: expected a number"),
        (b'{"wind": {"speed": 1, "speed": 2}}', "'speed' is given twice"),
        (b'{"wind": {"speed": NaN}}', "wind.speed: must be a finite number"),
        (b'{"wind":\n', "not valid JSON"),
        (b'{"a":' * 50_000, "nested too deeply"),
        (b"name = " + b"{a.a.a.a.a.a.a.a = " * 200 + b"1" + b"}" * 200, "nested too deeply"),
        (b"\n" + b"a." * 14_000 + b"a = 1", "line 2: a key has at most 8 dotted parts"),
        (b"[" + b'"a\\"".' * 14_000 + b"a]", "at most 8 dotted parts"),
        (b"[[" + b"'a' . " * 14_000 + b"a]]", "at most 8 dotted parts"),
        (b"wind = {" + b"1." * 14_000 + b"a = 1}", "at most 8 dotted parts"),
        (b'["line 99"]\n["line 99"]', "twice (at line 2"),
        (b'{"line 99": 1, "line 99": 2}', "'line 99' is given twice"),
        (b"PK\x03\x04\x00\x00", "not a text file"),
        (codecs.BOM_UTF16_LE + b"a", "not valid UTF-16"),
        (b"#" * 1_000_001, "at most 1,000,000 bytes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_named_with_the_cause(tmp_path, content, words):
    path = tmp_path / "case.toml"
    path.write_bytes(content)
    with pytest.raises(windlex.CaseError) as caught, capped():
        windlex.load_case(path)
    assert str(caught.value).startswith(f"{path}: ")
    assert words in str(caught.value)


@pytest.mark.parametrize(
    "written", [r"C:\Users\a.csv", r"C:\new\table.csv", r"D:\2020,1\a.csv", r"Job #2\wind.csv"]
)
@pytest.mark.parametrize("form", ['wind.annual_maxima = "%s"', '{"wind": {"annual_maxima": "%s"}}'])
def test_a_windows_path_gets_advice_on_backslashes(tmp_path, form, written):
    (path := tmp_path / "case.txt").write_text(form % written)
    with pytest.raises(windlex.CaseError, match="a backslash starts an escape") as caught:
        windlex.load_case(path)
    assert str(caught.value).isprintable()


@pytest.mark.parametrize("name", ["absent.toml", "."])
def test_what_is_not_a_file(tmp_path, name):
    with pytest.raises(windlex.CaseError, match="cannot be read"):
        windlex.load_case(tmp_path / name)


def test_a_json_file_with_a_comment_is_judged_as_json(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(f"// exported\n{JSON}", "utf-8")
    with pytest.raises(windlex.CaseError, match=r"not valid JSON.*// exported"):
        windlex.load_case(path)
