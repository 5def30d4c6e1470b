"""A standard's accelerations under the service winds, against the comfort limits."""

from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from windlex._contract.description import StandardInfo
from windlex._engine.cases.case_table import CaseTable
from windlex._model.case import Building, Case
from windlex._model.results import ComfortCheck, Notice, Result
from windlex._model.service import Service
from windlex._physics.comfort_limits import CRITERIA, Criterion, Occupants

_PERIODS = sorted({criterion.return_period for criterion in CRITERIA})
_WORDS = {"along": "along the wind", "across": "across the wind", "torsion": "in torsion"}
# These concern loads, or are said of the service winds in other words.
_NOT_REPEATED = ("assumed_default", "speed_converted", "minimum_load", "smaller_than_gust")
_ASSUMED = "assumed_default"
_DOUBTFUL = "implausible_input"


class ComfortStudy:
    """A case under each service wind that some limit needs.

    Whatever sets or rescales the design wind is left behind.
    """

    def __init__(
        self, case: Case, design: CaseTable, standards: Mapping[str, StandardInfo]
    ) -> None:
        assert case.service
        assert case.building
        self._service, self._building = case.service, case.building
        self._options = {
            name: {k: v for k, v in own.items() if not standards[name].options[k].design_only}
            for name, own in case.options.items()
        }
        building = case.building.model_copy(
            update={"damping": case.service.damping, "storeys": None, "storey_heights": None}
        )
        changes = {"building": building, "options": self._options}
        self._tables = {
            years: CaseTable.of([case.model_copy(update=changes | {"wind": wind})], standards)
            for years in _PERIODS
            for wind in case.service.wind
            if wind.return_period == years
        }
        self._notices = [
            *_about_the_input(case.service, case.building),
            *self._about_the_winds(design),
        ]

    def added_to(self, design: Result, run: Callable[[CaseTable], Result], turned: bool) -> Result:
        """`run` gives the same standard's result for a table."""
        if design.error:
            return design
        results = {years: run(table) for years, table in self._tables.items()}
        if failed := [result for result in results.values() if result.error]:
            return failed[0]
        notices = [*self._notices, *self._about_the_options(design)]
        for years, result in results.items():
            notices += _about_the_run(years, result, design)

        frequencies = _frequencies(self._building, turned)
        occupants = Occupants(
            self._service.occupancy == "office", self._service.material == "steel"
        )
        checks: list[ComfortCheck] = []
        absent, missed = {}, set()
        for criterion in CRITERIA:
            key, years = f"comfort.{criterion.name}", criterion.return_period
            if years not in results:
                absent[key] = f"Needs a service.wind with return_period = {years:g}."
            elif own := list(_checks(criterion, results[years], frequencies, occupants, notices)):
                checks += own
                missed |= {*criterion.directions} - {each.direction for each in own}
            else:
                absent[key] = _why_no_check(results[years])
        if missed:
            notices.append(_incomplete(missed))
        changes = {
            "comfort": tuple(checks),
            "notices": tuple(dict.fromkeys([*design.notices, *notices])),
            "not_provided": design.not_provided | absent,
        }
        return Result.model_validate(dict(design) | changes)

    def _about_the_winds(self, design: CaseTable) -> Iterator[Notice]:
        storms = [table.speed.reference_mean[0] for table in (*self._tables.values(), design)]
        if any(weaker >= stronger for weaker, stronger in pairwise(storms)):
            yield Notice(
                code=_DOUBTFUL,
                message="The 1-year wind, the 10-year wind and the design wind should rise in that "
                "order, and do not. Comfort limits are not meant for a design wind.",
            )
        if not design.measurement.moved[0]:
            return
        for key, default in (("height", "at 10 m"), ("terrain", "over open terrain")):
            if any(table.lacks(f"wind.{key}")[0] for table in self._tables.values()):
                yield Notice(
                    code=_ASSUMED,
                    message=f"service.wind.{key} is not given: that speed is taken to apply "
                    f"{default}, wherever the design wind does.",
                )

    def _about_the_options(self, design: Result) -> Iterator[Notice]:
        plugins = (design.standard, design.wind_field or "")
        if carried := sorted(
            {k for name in plugins for k in self._options.get(name, {})} - {"terrain"}
        ):
            message = f"These options apply under the service winds too: {', '.join(carried)}."
            yield Notice(code="options_carried", message=message)


def _why_no_check(result: Result) -> str:
    reasons = result.not_provided
    return (
        reasons.get("along_peak_acceleration")
        or reasons.get("along")
        or "The limit does not cover the building's frequencies."
    )


def _frequencies(building: Building, turned: bool) -> dict[str, float | None]:
    sway = [building.frequency, building.across_frequency or building.frequency]
    along, across = reversed(sway) if turned else sway
    return {"along": along, "across": across or along, "torsion": building.torsion_frequency}


def _checks(
    criterion: Criterion,
    result: Result,
    frequencies: Mapping[str, float | None],
    occupants: Occupants,
    notices: list[Notice],
) -> Iterator[ComfortCheck]:
    for direction in criterion.directions:
        acceleration = result.values.get(f"{direction}_peak_acceleration")
        frequency = frequencies[direction]
        limit = criterion.limit(frequency, occupants) if frequency else None
        if acceleration is None or limit is None or frequency is None:
            continue
        if doubt := criterion.doubt(frequency):
            notices.append(Notice(code="unconfirmed", message=doubt))
        yield ComfortCheck(
            criterion=criterion.name,
            return_period=criterion.return_period,
            direction=direction,
            acceleration=acceleration,
            limit=limit,
            margin=1 - acceleration / limit,
        )


def _incomplete(missed: set[str]) -> Notice:
    where = " or ".join(words for direction, words in _WORDS.items() if direction in missed)
    message = (
        f"Comfort is not fully checked {where}, for want of an acceleration or a limit there. "
        "That motion can govern, so the other margins do not show that the building passes."
    )
    return Notice(code="comfort_incomplete", message=message)


def _about_the_input(service: Service, building: Building) -> Iterator[Notice]:
    for key, default in (("occupancy", "residential"), ("material", "concrete")):
        if getattr(service, key) is None:
            message = f"service.{key} is not given: the stricter, {default} limits are used."
            yield Notice(code=_ASSUMED, message=message)
    if building.damping and service.damping > building.damping:
        yield Notice(
            code=_DOUBTFUL,
            message="service.damping exceeds building.damping. Without dampers, a building has "
            "less damping at small amplitudes, and not more.",
        )
    for wind in service.wind:
        if wind.return_period not in _PERIODS:
            message = f"No comfort limit is for a return period of {wind.return_period:g} years."
            yield Notice(code="service_wind_unused", message=message)


def _about_the_run(years: float, result: Result, design: Result) -> Iterator[Notice]:
    under = f"Under the {years:g}-year service wind"
    if result.values["basic_speed"] >= design.values["basic_speed"]:
        message = (
            f"{under}: it is no weaker than the design wind. Comfort limits are not meant for a "
            "design wind."
        )
        yield Notice(code=_DOUBTFUL, message=message)
    for notice in result.notices:
        if notice not in design.notices and notice.code not in _NOT_REPEATED:
            yield Notice(code=notice.code, message=f"{under}: {notice.message}")
