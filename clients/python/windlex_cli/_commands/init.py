"""The command that writes a commented case to start from."""

import os
from argparse import Namespace
from pathlib import Path

from windlex._base import refusal
from windlex_cli._flags.declaring import Commands
from windlex_cli._writing.atomic import write_whole


def declare(commands: Commands) -> None:
    command = commands.add(init)
    command.add_argument(
        "file", nargs="?", default="case.toml", metavar="FILE", help="default: %(default)s"
    )
    command.add_argument("--force", action="store_true", help="replace a file that exists")


def init(options: Namespace) -> int:
    """write a commented case to start from"""
    _write_starter(Path(options.file), options.force)
    print(f"Wrote {options.file}. Edit it, then run: windlex compare {options.file}")
    return 0


def _write_starter(path: Path, replace: bool) -> None:
    if path.suffix.lower() == ".json":
        raise refusal("", f"{path}: JSON cannot hold comments; choose a name that ends in .toml")
    if os.path.lexists(path) and not os.path.isdir(path) and not replace:
        raise refusal("", f"{path} exists; choose another name, or add --force to replace it")
    write_whole(path, Path(__file__).with_name("starter.toml").read_bytes())
