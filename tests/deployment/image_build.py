"""The Dockerfile's steps for the image `windlex`, run in a folder that stands for its root.

This fetches every dependency, so pytest leaves it out unless it is named, as `.ci/image` does.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest

import windlex
from tests.deployment.files import BASE, BATCH, compose, image, is_sent, stages
from tests.deployment.stack import IS_ROOT, as_user, needs_nginx, running
from tests.support import ROOT
from windlex_client import Client

SERVICE = compose(BASE)["services"]["windlex"]
BUILD, IMAGE = stages(SERVICE)["build"], image(SERVICE)
PLUGINS = "service/deploy/plugins"
OWN = ("windlex", "fromfolder", "fromwheel", "fromindex")
TOWER = ROOT / "examples" / "tower.toml"

ANNEX = """
from windlex.plugin import Standard, hookimpl

@hookimpl
def windlex_standard():
    return Standard(id=__name__, title="An annex", extends="asce7-22")
"""


def package(folder, name, built_with="windlex"):
    folder.mkdir(parents=True)
    (folder / f"{name}.py").write_text(ANNEX)
    (folder / "pyproject.toml").write_text(
        f'[build-system]\nrequires = ["hatchling", "{built_with}"]\n'
        'build-backend = "hatchling.build"\n'
        f'[project]\nname = "{name}"\nversion = "1"\ndependencies = ["windlex"]\n'
        f'[project.entry-points.windlex]\n{name} = "{name}"\n'
    )


def wheel(folder, name, version="1", source=ANNEX, needs="windlex"):
    files = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        + f"Requires-Dist: {needs}\n" * bool(needs),
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": f"[windlex]\n{name} = {name}\n",
        "RECORD": "",
    }
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as archive:
        archive.writestr(f"{name}.py", source)
        for file, text in files.items():
            archive.writestr(f"{name}-{version}.dist-info/{file}", text)


def base_python():
    """One that the image's user may run: root's own may be in its home."""
    for python in (Path(sys.executable).resolve(), Path("/usr/bin/python3")):
        try:
            subprocess.run(
                [python, "-Ic", "import ensurepip, tomllib"], check=True, **as_user(IMAGE)
            )
        except (OSError, subprocess.CalledProcessError):
            continue
        return python
    pytest.fail("needs a Python with venv that any user may run, such as Debian's python3-venv")


class Build:
    def __init__(self, folder):
        self.context, self.root = folder / "context", folder / "root"
        for path in ROOT.rglob("*"):
            if is_sent(name := path.relative_to(ROOT).as_posix()) and path.is_file():
                (self.context / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(path, self.context / name)
        (folder / "bin").mkdir()
        (folder / "bin" / "python").symlink_to(base_python())
        self.environment = {key: text for key, text in os.environ.items() if "PYTHON" not in key}
        search = f"{folder / 'bin'}{os.pathsep}{os.defpath}"
        for key, text in BUILD.environment.items():
            self.environment[key] = self.local(text).replace("$PATH", search)
        self.programs = Path(self.local(IMAGE.environment["PATH"].partition(":")[0]))
        (self.folder,) = (Path(self.local(each)) for each in BUILD.every("WORKDIR"))
        self.folder.mkdir(parents=True)

    def local(self, text):
        return re.sub(r"(?<![\w/.-])/(opt|build)\b", lambda path: f"{self.root}{path[0]}", text)

    def step(self, instruction, text):
        """Returns what a RUN did."""
        assert instruction in ("COPY", "ENV", "RUN", "WORKDIR")
        # A path that is not moved under the stand-in root would be this machine's own.
        assert not re.search(r"(^|[\s\"=])/(?!(opt|build)\b)", text), text
        if instruction == "RUN":
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
            command = ["/bin/sh", "-c", self.local(text)]
            return subprocess.run(command, cwd=self.folder, env=self.environment, **pipes)
        if instruction == "COPY":
            *sources, target = text.split()
            target = self.folder / self.local(target)
            target.mkdir(parents=True, exist_ok=True)
            for source in (self.context / each for each in sources):
                if source.is_dir():
                    shutil.copytree(source, target, dirs_exist_ok=True)
                else:
                    shutil.copy(source, target)
        return None

    def again_with(self, write):
        """The last step, with other plugins."""
        *_, (_, copy), last = BUILD.steps
        folder = Path(self.local(copy.split()[-1]))
        shutil.rmtree(folder)
        folder.mkdir()
        write(folder)
        return self.step(*last)


@pytest.fixture(scope="module")
def build():
    with tempfile.TemporaryDirectory(prefix="windlex-") as name:
        folder = Path(name)
        folder.chmod(0o755)
        build = Build(folder)
        plugins = build.context / PLUGINS
        package(plugins / "in a folder", "fromfolder")
        wheel(plugins, "fromwheel")
        # An index on which a stranger has the name windlex, at a later version.
        wheel(folder / "index", "windlex", "999", "raise SystemExit('a stranger')", needs=None)
        wheel(folder / "index", "fromindex")
        with (plugins / "requirements.txt").open("a") as file:
            file.write("fromindex @ " + next((folder / "index").glob("fromindex*")).as_uri())
        links = build.environment.get("PIP_FIND_LINKS", "")
        build.environment["PIP_FIND_LINKS"] = f"{links} {folder / 'index'}"
        for step in BUILD.steps:
            if done := build.step(*step):
                assert done.returncode == 0, done.stdout
                assert "windlex-999" not in done.stdout
        # The last stage takes only /opt.
        assert IMAGE.every("COPY") == ["--from=build /opt/ /opt/"]
        shutil.rmtree(build.context)
        shutil.rmtree(build.folder)
        build.folder.mkdir()
        yield build


@needs_nginx
def test_the_replicas_serve_the_added_plugins(build):
    case = windlex.load_case(TOWER)
    expected = windlex.compare(case, ["asce7-22"])["asce7-22"].values
    with running(BASE, installed=build.programs) as stack, Client(stack.grpc) as client:
        for result in client.compare(case, ["fromfolder", "fromwheel", "fromindex"]).results:
            assert result.values == pytest.approx(expected, rel=1e-12)
        listed = {each.id for each in client.list_standards().standards}
        assert listed >= {each.id for each in windlex.list_standards().standards}
        if IS_ROOT:
            owners = {Path(f"/proc/{each.process.pid}").stat().st_uid for each in stack.containers}
            assert 0 not in owners


def test_everything_that_is_installed_is_pinned(build):
    line = [build.programs / "pip", "freeze", *(f"--exclude={name}" for name in OWN)]
    installed = subprocess.check_output(line, env=build.environment, text=True).split()
    assert len(installed) > 30
    assert set(installed) <= set((ROOT / "service/deploy/constraints.txt").read_text().split())


def test_the_dask_workers_have_them_too(build, tmp_path):
    output = tmp_path / "answers.csv"
    batch = *BATCH, "--standards", "fromfolder"
    with running(BASE, profile="dask", installed=build.programs) as stack:
        address = stack.named("dask-scheduler")[0].address(8786)
        command = [build.programs / "windlex", *batch, "--scheduler", address, "--output", output]
        subprocess.run(command, env=build.environment, check=True, timeout=300)
    assert "fromfolder" in output.read_text()


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda folder: (folder / "loose.py").touch(), "loose.py, in the plugin folder"),
        (lambda folder: wheel(folder, "later", needs="windlex>=999"), "cannot be installed"),
        (lambda folder: package(folder / "a", "later", "windlex>=999"), "cannot be installed"),
        (lambda folder: wheel(folder, "older", needs="pluggy<1.6"), "cannot be installed"),
        (lambda folder: wheel(folder, "broken", source="1 / 0"), "broken does not load"),
    ],
    ids=[
        "not a package",
        "needs a stranger",
        "is built with a stranger",
        "moves a pin",
        "does not load",
    ],
)
def test_a_bad_plugin_fails_the_build(build, write, cause):
    done = build.again_with(write)
    assert done.returncode
    assert cause in done.stdout
    assert "windlex-999" not in done.stdout
