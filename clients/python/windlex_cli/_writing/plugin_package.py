"""The package that ``windlex plugin new`` writes."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import unicodedata
from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from string import Template

import windlex
from windlex._base import quoted, refusal
from windlex.plugin import API_VERSION
from windlex_cli._flags.destination import draft_in, writing

_TEMPLATES = Path(__file__).with_name("plugin_template")
_FILES = {
    "pyproject.toml": "pyproject.toml.in",
    "README.md": "README.md.in",
    "case.toml": "case.toml.in",
    "src/$module/__init__.py": "plugin.py.in",
    "tests/test_$module.py": "test_plugin.py.in",
}
_LONGEST_ID, _LONGEST_NAME = 40, 80
# Latin letters that Unicode does not split into a plain letter and an accent.
_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "ł": "l", "\u0131": "i"}
)


def write_package(name: str, folder: str | None) -> tuple[str, Path]:
    """Returns the id and the folder."""
    title = " ".join(name.split())
    standard_id = _id_of(title)
    _require_free(standard_id)
    words = {
        "id": standard_id,
        # The prefix keeps clear of Python's keywords, and of Windlex's own packages.
        "module": f"windlex_plugin_{standard_id.replace('-', '_')}",
        "title": json.dumps(f"{title} (fictitious example)", ensure_ascii=False),
        "api": API_VERSION,
    }
    files = {
        Template(path).substitute(words): Template(
            (_TEMPLATES / template).read_text("utf-8")
        ).substitute(words)
        for path, template in _FILES.items()
    }
    target = Path(os.path.expanduser(folder or standard_id))
    with writing(target):
        _write_whole(target, files)
    return standard_id, target


def next_steps(standard_id: str, folder: Path) -> str:
    def line(*words: object) -> str:
        join = subprocess.list2cmdline if os.name == "nt" else shlex.join
        return f"  {join(list(map(str, words)))}"

    # Without a leading dot or slash, pip would take the folder for a package on PyPI.
    place = os.path.join(os.curdir, folder) if folder.parts else os.curdir
    return "\n".join(
        [
            f"Wrote the plugin {standard_id} in {folder}. Its numbers are fictitious until you "
            "replace them. Next:",
            line(sys.executable, "-m", "pip", "install", "-e", place),
            line("windlex", "plugin", "check", standard_id),
            line("windlex", "compare", os.path.join(place, "case.toml")),
        ]
    )


def _id_of(name: str) -> str:
    if len(name) > _LONGEST_NAME or not name.isprintable():
        raise refusal("NAME", f"expected up to {_LONGEST_NAME} characters, not {quoted(name)}")
    if re.match(r"[./\\~]|[A-Za-z]:[/\\]", name):
        raise refusal("NAME", f"{quoted(name)} is a path; give the standard's name, then FOLDER")
    split = unicodedata.normalize("NFKD", name).casefold()
    plain = "".join(each for each in split if not unicodedata.combining(each)).translate(_LETTERS)
    standard_id = "-".join(re.findall("[a-z0-9]+", re.sub("['\u2019]", "", plain)))
    if not standard_id or any(each.isalnum() and not each.isascii() for each in plain):
        cause = "an id is made of Latin letters and digits, as in acme-2030"
        raise refusal("NAME", f"{quoted(name)} gives no id: {cause}")
    if len(standard_id) > _LONGEST_ID:
        raise refusal("NAME", f"the id {standard_id} is longer than {_LONGEST_ID} characters")
    return standard_id


def _require_free(standard_id: str) -> None:
    with redirect_stdout(sys.stderr):
        listing = windlex.list_standards()
    # A plugin's family is its id unless it says otherwise, and one of a family runs by default.
    uses = {each.family: "a family of standards" for each in listing.standards}
    uses |= dict.fromkeys(listing.plugin_errors, "an installed plugin that fails to load")
    uses |= {each.id: "an installed standard" for each in listing.standards}
    if use := (uses | dict.fromkeys(("all", "current"), "a set of standards")).get(standard_id):
        raise refusal("NAME", f"the id {standard_id} is taken: it names {use}")


def _write_whole(folder: Path, files: dict[str, str]) -> None:
    exists = os.path.lexists(folder)
    if exists and (not folder.is_dir() or any(folder.iterdir())):
        raise refusal("", "exists and is not an empty folder; give another FOLDER")
    # Not a temporary folder, whose private permissions its files would keep on Windows.
    draft = draft_in(folder if exists else folder.parent)
    try:
        draft.mkdir()
        for name, text in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_text(text, "utf-8", newline="\n")
        if not exists:
            draft.rename(folder)
            return
        # The folder itself stays, since it may be a shell's working directory.
        with ExitStack() as undo:
            for entry in list(draft.iterdir()):
                moved = entry.rename(folder / entry.name)
                undo.callback(shutil.move, moved, entry)
            undo.pop_all()
    finally:
        shutil.rmtree(draft, ignore_errors=True)
