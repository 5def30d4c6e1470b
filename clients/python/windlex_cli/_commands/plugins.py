"""The commands that start a plugin, and check one."""

import json
import sys
from argparse import Namespace
from collections import Counter
from typing import TYPE_CHECKING

from windlex import CaseError, list_standards
from windlex._base import refusal
from windlex_cli._flags.connection import connection, with_credentials
from windlex_cli._flags.declaring import Commands
from windlex_cli._text.layout import paragraph
from windlex_cli._text.printing import width

if TYPE_CHECKING:
    from windlex.testing import Conformance


def declare(commands: Commands) -> None:
    group = commands.group("plugin", "start a plugin for a standard of your own, or check one")
    add = group.add(new).add_argument
    add("name", metavar="NAME", help='"Acme 2030" gives the id acme-2030')
    add("folder", nargs="?", metavar="FOLDER", help="a new or empty one; default: the id")
    add = (checking := group.add(check)).add_argument
    add("ids", nargs="+", metavar="ID", help="installed plugins, or 'all'")
    add("--json", action="store_true", help="print a JSON list, with an item for each plugin")
    add("--server", metavar="HOST:PORT", help="check a server's plugins instead")
    with_credentials(checking)


def new(options: Namespace) -> int:
    """write an installable package with an example standard and its tests"""
    from windlex_cli._writing.plugin_package import next_steps, write_package

    print(next_steps(*write_package(options.name, options.folder)))
    return 0


def check(options: Namespace) -> int:
    """try plugins for common mistakes"""
    from windlex.testing import check_plugin

    answers, output = [], sys.stdout
    with connection(options) as client:
        listing = client.list_standards() if client else list_standards()
        known = {each.id for each in listing.standards} | listing.plugin_errors.keys()
        names = _names(options.ids, sorted(known))
        for name in names:
            answers.append(answer := (client.check_plugin if client else check_plugin)(name))
            if not options.json:
                print(_text(answer, in_full=len(names) == 1), file=output, flush=True)
    if options.json:
        print(json.dumps([each.model_dump() for each in answers], indent=2))
    elif len(names) > 1:
        print(f"\n{sum(each.passed for each in answers)} of {len(names)} plugins passed.")
    return int(not all(each.passed for each in answers))


def _names(arguments: list[str], known: list[str]) -> list[str]:
    from windlex._conformance import known_name

    names = []
    for typed in filter(str.strip, ",".join(arguments).split(",")):
        try:
            is_all = typed.strip().lower() == "all"
            names += known if is_all else [known_name(typed, known)]
        except CaseError as error:
            hint = "A plugin must be installed beside Windlex, with an entry point for its id."
            raise refusal("ID", f"{error.violations[0].description}. {hint}") from None
    if not names:
        raise refusal("ID", "expected one or more ids, or 'all'")
    return list(dict.fromkeys(names))


def _text(answer: "Conformance", in_full: bool) -> str:
    warnings = Counter(each.status for each in answer.checks)["warning"]
    verdict = "passed" if answer.passed else "FAILED"
    verdict += f", with {warnings} warning{'s' * (warnings > 1)}" * bool(warnings)
    lines = [paragraph(f"{answer.standard}: {verdict}", width())]
    for each in answer.checks:
        if not (in_full or each.status in ("failed", "warning")):
            continue
        lead = f"  {each.status.replace('failed', 'FAILED'):<8} {each.name:<12} "
        for finding in each.message.splitlines():
            words, mark, case = finding.partition(" Case: {")
            lines.append(paragraph(words, width(), lead))
            lead = " " * len(lead)
            if mark:  # on one line, to be copied into a file
                lines.append(paragraph(mark.lstrip() + case, sys.maxsize, lead))
    return "\n".join(lines)
