"""The conformance checks that read what a plugin declares, and run nothing."""

import inspect
import math
from collections.abc import Iterator

from windlex._base.errors import nearest
from windlex._conformance.trial import FAILED, WARNING, Finding, Trial
from windlex._contract.description import Entry, Option
from windlex._contract.parts import HOOKS

_AIR_DENSITY = (0.5, 2)


def hooks(trial: Trial) -> Iterator[Finding]:
    plugin, _, own = trial.own
    for name in dir(plugin):
        function = getattr(plugin, name, None) if name.startswith("windlex_") else None
        if inspect.isroutine(function) and not hasattr(function, "windlex_impl"):
            fault = f"{name} is not marked as a hook, so Windlex never calls it"
            yield Finding(FAILED, fault, "Put @hookimpl above it, or give it another name.")
    for name, caller in own.items():
        assert caller.spec
        for hook in caller.get_hookimpls():
            for argument in inspect.signature(hook.function).parameters:
                if argument in caller.spec.argnames and argument not in hook.argnames:
                    fault = f"{name} never gets its argument {argument}"
                    yield Finding(FAILED, fault, "List it plainly: no default, and not after a *.")
            if inspect.isgeneratorfunction(hook.function) and not (
                hook.wrapper or hook.hookwrapper
            ):
                fault = f"{name} yields, but is not a wrapper"
                yield Finding(FAILED, fault, "Mark it @hookimpl(wrapper=True).")
    if trial.entry_point not in (None, trial.info.id):
        yield Finding(
            WARNING,
            f"The entry point is named {trial.entry_point!r}, and the id is {trial.info.id!r}",
            "Give both one name: a plugin that fails to load is reported under the first.",
        )


def description(trial: Trial) -> Iterator[Finding]:
    standard, info = trial.own.standard, trial.info
    entries: dict[str, Entry | None] = {"topographic_factor": standard.topographic_factor}
    for table in ("terrains", "options", "sources"):
        entries |= {f"{table}[{key!r}]": each for key, each in getattr(standard, table).items()}
    for place, entry in entries.items():
        for name in entry.model_extra or () if entry else ():
            known = list(type(entry).model_fields) if entry else []
            fault = f"{place} has the unknown field {name}, which has no effect"
            yield Finding(FAILED, fault, f"{_hint(name, known)}Valid: {', '.join(known)}.")

    if not _AIR_DENSITY[0] <= info.air_density <= _AIR_DENSITY[1]:
        yield Finding(FAILED, f"air_density is {info.air_density:g}", "Give it in kg/m³.")
    for name, option in standard.options.items():
        if option and not option.choices:
            yield from _numeric_option(name, option)

    stated = {name for each in standard.terrains.values() if each for name in each.constants}
    tables = {name: each.constants.keys() for name, each in info.terrains.items()}
    whole = sorted(set.intersection(*map(set, tables.values())))
    for constant in sorted(stated.difference(whole)):
        lacking = ", ".join(name for name, table in tables.items() if constant not in table)
        yield Finding(
            FAILED,
            f"No hook can read the constant {constant!r}, since terrain {lacking} lacks it",
            f"{_hint(constant, whole)}Every terrain needs the same constants.",
        )


def _hint(name: str, known: list[str]) -> str:
    return f"Did you mean {meant!r}? " if (meant := nearest(name, known)) else ""


def _numeric_option(name: str, option: Option) -> Iterator[Finding]:
    least = -math.inf if option.minimum is None else option.minimum
    most = math.inf if option.maximum is None else option.maximum
    default = option.default if isinstance(option.default, float) else least
    if not least <= default <= most:
        fault = f"The option {name} has a default outside its range, or an empty range"
        yield Finding(FAILED, fault, "Make minimum <= default <= maximum, all in SI.")
    elif math.isinf(most - least):
        fault = f"The option {name} takes numbers of any size"
        yield Finding(WARNING, fault, "Give it a minimum and a maximum, to refuse a user's slip.")


def sources(trial: Trial) -> Iterator[Finding]:
    standard = trial.own.standard
    for key, source in trial.info.sources.items():
        if not source.citation.strip():
            yield Finding(
                FAILED,
                f"The part {key!r} has no source",
                f"Add {key!r}: Source(citation=..., status=...) to the description's sources.",
            )
    wrapped = [
        part
        for part, name in HOOKS.items()
        if name in trial.own.own_hooks and part in trial.info.provides
    ]
    if trial.parent and (wrapped or standard.terrains) and not any(standard.sources.values()):
        yield Finding(
            WARNING,
            f"The plugin changes {', '.join(wrapped) or 'the terrains'}, but results cite only the "
            f"sources of {trial.info.extends}",
            "Give the parts that you change a source of your own.",
        )
