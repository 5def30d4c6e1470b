"""The command line: its commands, its messages and its exit status."""

import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from windlex import CaseError, WindlexError, __version__
from windlex_cli._commands import batches, cases, init, plugins, serve, spectra, standards, wind
from windlex_cli._flags.declaring import Commands
from windlex_report._tables import DISCLAIMER


def parser() -> ArgumentParser:
    whole = ArgumentParser(
        prog="windlex",
        description="What each wind-loading standard says about one building.",
        epilog=DISCLAIMER,
        allow_abbrev=False,
    )
    whole.add_argument("--version", action="version", version=f"windlex {__version__}")
    commands = Commands(whole)
    for module in (cases, batches, standards, wind, spectra, init, serve, plugins):
        module.declare(commands)
    return whole


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 when done, 1 when a standard or the server failed, and 2 on bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    # gRPC's own log lines would repeat an error in other words.
    os.environ.setdefault("GRPC_VERBOSITY", "NONE")
    options = parser().parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except WindlexError as error:
        print(f"windlex: {error}", file=sys.stderr)
        return 2 if isinstance(error, CaseError) else 1
    except OSError as error:
        # Python would try the failed output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            print(f"windlex: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return status
