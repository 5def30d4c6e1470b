"""What becomes of the file that a command writes, and of the one that was there."""

import errno
import os
import resource
import stat
from contextlib import contextmanager, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.support import EXAMPLE, ROOT
from windlex import CaseError
from windlex_cli._flags.destination import writable
from windlex_cli._writing.atomic import drafted, write_whole

SWEEP = f"sweep {EXAMPLE} --vary building.height=100,200"
NOBODY = 65534
IS_ROOT = os.geteuid() == 0


@contextmanager
def as_nobody():
    os.seteuid(NOBODY)
    try:
        yield
    finally:
        os.seteuid(0)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        (f"batch examples/buildings.csv --base {EXAMPLE} SERVER --output", "a.xlsx"),
        (f"{SWEEP} SERVER --output OTHER --plot", "a.svg"),
        ("compare examples/slab.toml SERVER --storeys OTHER --report", "a.html"),
        ("compare examples/slab.toml SERVER --load-cases", "a.csv"),
        ("extremes examples/annual-maxima.csv SERVER --plot", "a.png"),
        ("init --force", "a.toml"),
    ],
)
def test_a_read_only_file_is_refused_before_any_work(windlex_, tmp_path, closed_port, line, name):
    """Work would start by finding the server down, and end with status 1."""
    (path := tmp_path / name).write_text("signed")
    path.chmod(0o444)
    line = line.replace("SERVER", f"--server {closed_port}").replace("OTHER", f"{tmp_path}/b.csv")
    refusal = f"windlex: {path}: cannot be written: it is read-only\n"
    assert windlex_(f"{line} {path}") == (2, "", refusal)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["signed"]


@pytest.mark.parametrize(
    ("folder_mode", "file_mode", "words"),
    [
        (0o555, 0o666, "Permission denied"),
        (0o777, 0o020, "Permission denied"),
        pytest.param(
            0o1777,
            0o666,
            "only its owner",
            marks=pytest.mark.skipif(not IS_ROOT, reason="needs a file of another user's"),
        ),
    ],
)
def test_what_the_system_would_forbid_at_the_end_is_found_first(folder_mode, file_mode, words):
    with TemporaryDirectory() as folder:  # pytest's own is closed to other users
        (path := Path(folder, "a.csv")).touch()
        if IS_ROOT:
            os.chown(path, -1, NOBODY - 1)
        path.chmod(file_mode)
        path.parent.chmod(folder_mode)
        with as_nobody() if IS_ROOT else nullcontext(), pytest.raises(CaseError, match=words):
            writable(path)
        assert os.listdir(folder) == ["a.csv"]


@pytest.mark.parametrize(
    ("make", "words"), [(os.mkfifo, "a pipe"), (lambda path: path.symlink_to(path), "links")]
)
def test_only_an_ordinary_file_is_replaced(tmp_path, make, words):
    make(tmp_path / "a.csv")
    with pytest.raises(CaseError, match=words):
        write_whole(tmp_path / "a.csv", b"new")


def test_a_link_is_followed_and_its_file_keeps_its_mode_and_owner(tmp_path):
    (share := tmp_path / "share").mkdir()
    (target := share / "real.csv").write_text("old")
    (link := tmp_path / "link.csv").symlink_to("share/real.csv")
    target.chmod(0o640)
    os.utime(target, (0, 0))
    if IS_ROOT:
        os.chown(target, NOBODY, NOBODY)
    old = target.stat()
    with drafted(link) as file:
        draft = Path(file.name)
        assert (draft.parent, draft.stat().st_mode) == (share, old.st_mode)
        file.write(b"new")
    new = target.stat()
    assert (link.is_symlink(), target.read_text(), os.listdir(share)) == (True, "new", ["real.csv"])
    assert (new.st_mode, new.st_uid, new.st_gid) == (old.st_mode, old.st_uid, old.st_gid)
    assert new.st_mtime > 0


def test_what_is_new_gets_the_permissions_of_its_folder(command_here, tmp_path, monkeypatch):
    """A private folder on the way would pass its permissions on, though only on Windows."""
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda at, mode: (mkdir(at, mode), modes.append(mode)))
    before = os.umask(0o027)
    try:
        command_here("init", cwd=tmp_path)
        command_here("plugin", "new", "acme")
    finally:
        os.umask(before)
    found = {each.name: stat.S_IMODE(each.stat().st_mode) for each in tmp_path.iterdir()}
    assert (found, set(modes)) == ({"case.toml": 0o640, "acme": 0o750}, {0o777})


@pytest.mark.parametrize("lock", ["read-only", "Permission denied"])
def test_results_are_kept_if_the_file_is_locked_during_the_run(
    windlex_, tmp_path, monkeypatch, lock
):
    def open_in_excel(*_):
        raise PermissionError(errno.EACCES, "The process cannot access the file")

    path = tmp_path / "out.csv"
    assert windlex_(f"{SWEEP} --output {path}")[0] == 0
    expected = path.read_bytes()
    path.write_text("old")
    if lock == "read-only":
        monkeypatch.setattr(os, "fsync", lambda _: path.chmod(0o444))
    else:
        monkeypatch.setattr(os, "replace", open_in_excel)
    status, output, errors = windlex_(f"{SWEEP} --output {path}")
    (kept,) = set(tmp_path.iterdir()) - {path}
    assert (status, output, path.read_text()) == (2, "", "old")
    assert (kept.read_bytes(), kept.name[:4], kept.suffix) == (expected, "out-", ".csv")
    assert errors.startswith(f"windlex: {path}: cannot be replaced: ")
    assert errors.endswith(f"{lock}. The new file is kept as {kept}\n")


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.parquet"])
def test_a_disk_that_fills_is_blamed_on_the_output(windlex_, tmp_path, name):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    line = f"sweep {EXAMPLE} --vary building.height=100:200:1 --output {tmp_path / name}"
    windlex_(line)  # so that no module is compiled under the limit
    earlier = (tmp_path / name).read_bytes()
    resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, limits[1]))
    try:
        found = windlex_(line)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert found == (2, "", f"windlex: {tmp_path / name}: cannot be written: File too large\n")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [earlier]


@pytest.mark.parametrize(
    ("flags", "start"),
    [
        ("--output out.xlsx", "out.xlsx: a cell holds"),
        ("--output out.csv --server nowhere", "server: expected"),
        ("--output out.csv --base bad.toml", "bad.toml: building.width: "),
        ("--output out.csv --base lent.toml", "lent.toml: wind_field: "),
    ],
)
def test_the_base_is_blamed_only_for_its_own_faults(windlex_, tmp_path, monkeypatch, flags, start):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text(f"building.height,note\n100,{'a' * 40_000}\n")
    Path("bad.toml").write_text("building.width = -1")
    Path("lent.toml").write_text('wind_field = "absent"')
    status, _, errors = windlex_(f"batch in.csv --base {ROOT}/examples/tower.toml {flags}")
    assert (status, errors[: len(start) + 9]) == (2, f"windlex: {start}")
