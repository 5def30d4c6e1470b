"""Failures, notices and reasons for absent values. Each is said once, for all it concerns."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from windlex import Result
from windlex._contract import BASES, IGNORED
from windlex._studies import notices_for_people

BASES_TITLE = "What the numbers rest on"

# Notices are listed by urgency. Any other code has the rank 1, or 0 if something is ignored.
_URGENCY = {
    **dict.fromkeys(("implausible_input", "outside_range", "vortex_resonance"), 0),
    **dict.fromkeys(
        (
            "interference",
            "poor_fit",
            "comfort_incomplete",
            "no_gust_allowance",
            "wind_borrowed",
            "below_static_load",
            "wall_coefficients_summed",
            "implausible_result",
            "minimum_load",
            "galloping",
            "aeroelastic_instability",
            "wake_buffeting",
            "wind_tunnel_advised",
            "check_omitted",
            "force_method",
            "plate_like_plan",
            "low_structural_factor",
            "smoother_ground_beyond",
            "among_obstacles",
        ),
        0,
    ),
    # To leave these out is on the safe side, or changes nothing.
    **dict.fromkeys(("displacement_ignored", "shielding_ignored", "rows_ignored"), 1),
    "unconfirmed": 2,
    **dict.fromkeys(("assumed_default", "below_minimum_height", "speed_converted"), 3),
}


class Remark(NamedTuple):
    who: str
    text: str
    code: str = ""


def urgency(code: str) -> int:
    """From 0, a warning, to 3, a matter of course."""
    return _URGENCY.get(code, 0 if code.endswith(IGNORED) else 1)


def name_of(result: Result) -> str:
    return f"{result.standard}/{result.direction}" if result.direction else result.standard


def failures(results: Sequence[Result]) -> list[Remark]:
    return _grouped(((each.error, "", each) for each in results if each.error), len(results))


def notices(results: Sequence[Result]) -> list[Remark]:
    said = [
        (notice.message, notice.code, each)
        for each in results
        for notice in notices_for_people(each)
    ]
    said.sort(key=lambda item: (urgency(item[1]), not item[1].endswith(IGNORED), item[1]))
    return _grouped(said, len(results))


def bases(results: Sequence[Result]) -> list[Remark]:
    """What each standard's numbers rest on, by the sources that they used."""
    used: dict[str, dict[str, str]] = defaultdict(dict)
    for result in results:
        used[result.standard] |= result.basis
    return [Remark(standard, _in_words(basis)) for standard, basis in used.items() if basis]


def _in_words(basis: dict[str, str]) -> str:
    by_basis = {
        words: [key.replace("_", " ") for key in sorted(basis) if basis[key] == name]
        for name, words in BASES.items()
        if name in basis.values()
    }
    first, *weaker = by_basis or [BASES["unstated"]]
    exceptions = (f" For {', '.join(by_basis[words])}: {words}." for words in weaker)
    return f"{first[0].upper()}{first[1:]}.{''.join(exceptions)}"


def absences(results: Sequence[Result]) -> list[Remark]:
    said = (
        (f"{', '.join(keys)}: {reason}", "", each)
        for each in results
        for reason, keys in _absent_by_reason(each).items()
    )
    return _grouped(said, len(results))


def _absent_by_reason(result: Result) -> dict[str, list[str]]:
    """The verdicts on comfort give their own reasons, for the criteria that apply."""
    absent = defaultdict(list)
    for key, reason in result.not_provided.items():
        if not (result.comfort_verdicts and key.startswith("comfort.")):
            absent[reason].append(key)
    return absent


def _grouped(said: Iterable[tuple[str, str, Result]], count: int) -> list[Remark]:
    concerned = defaultdict(list)
    for text, code, result in said:
        concerned[text, code].append(name_of(result))
    remarks = []
    for (text, code), standards in concerned.items():
        # What holds in both directions is said of the standard.
        names = dict.fromkeys(
            name[:-2] if {f"{name[:-2]}/x", f"{name[:-2]}/y"} <= set(standards) else name
            for name in standards
        )
        who = "all" if len(standards) == count > 1 else ", ".join(names)
        remarks.append(Remark(who, text, code))
    return remarks
