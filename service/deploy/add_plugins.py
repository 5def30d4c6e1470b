"""A step of the image's build: `add_plugins.py WINDLEX_WHEEL FOLDER`."""

import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path


def requirements(folder: Path) -> list[str]:
    """What the folder holds, as arguments of pip."""
    found = []
    for path in sorted(folder.iterdir()):
        is_package = any((path / name).is_file() for name in ("pyproject.toml", "setup.py"))
        if is_package or path.name.endswith((".whl", ".tar.gz")):
            found.append(str(path))
        elif path.name == "requirements.txt":
            found += ["--requirement", str(path)]
        elif not path.name.startswith(".") and path.suffix != ".md":
            sys.exit(
                f"{path.name}, in the plugin folder, would be left out. Expected a folder with a "
                "pyproject.toml, a wheel, a .tar.gz or requirements.txt"
            )
    return found


def install(wheel: Path, folder: Path) -> None:
    """The name windlex on an index is not ours, so it may only ever mean this wheel.

    Constraints in the environment also reach the pip that installs a plugin's build requirements.
    Which of the two variables does so depends on pip's release.
    """
    with tempfile.TemporaryDirectory() as scratch:
        pin = Path(scratch, "constraints.txt")
        pin.write_text(f"windlex @ {wheel.as_uri()}\n")
        pinned = dict.fromkeys(("PIP_CONSTRAINT", "PIP_BUILD_CONSTRAINT"), pin.as_uri())
        # Naming the wheel also keeps a plugin from displacing a library that Windlex needs.
        command = [sys.executable, "-m", "pip", "install", f"{wheel}[dask]", *requirements(folder)]
        command += ["--constraint", str(Path(__file__).resolve().with_name("constraints.txt"))]
        if subprocess.run(command, cwd=folder, env=os.environ | pinned).returncode:
            sys.exit("The plugins cannot be installed beside this release of Windlex and its pins")


def check() -> None:
    """A server would start without a broken plugin, and only warn."""
    importlib.invalidate_caches()
    import windlex  # only now, since pip may have replaced a library

    listing = windlex.list_standards()
    for name, package in listing.plugin_versions.items():
        if not package.startswith("windlex "):
            print(f"Added the plugin {name}, from {package}")
    if errors := listing.plugin_errors:
        sys.exit("\n".join(f"The plugin {name} does not load: {errors[name]}" for name in errors))


if __name__ == "__main__":
    install(*(Path(each).resolve() for each in sys.argv[1:]))
    check()
