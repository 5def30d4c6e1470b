"""The lines of one case's working, each held to the formula that it prints."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from windlex._base.arrays import Array
from windlex._base.formulas import name_of, parsed, renamed

_AGREEMENT = 1e-9
_AGREEMENT_OF_INTEGRALS = 1e-3
_NODES, _WEIGHTS = (each.tolist() for each in np.polynomial.legendre.leggauss(8))


class Column(NamedTuple):
    symbol: str
    unit: str
    values: tuple[float, ...]


class Terms(NamedTuple):
    """An integral, band by band. The fields are those of `TraceIntegral`."""

    variable: str
    integrand: str
    edges: tuple[float, ...]
    parts: tuple[float, ...]
    columns: tuple[Column, ...]


class Step(NamedTuple):
    symbol: str
    meaning: str
    source: str
    unit: str
    value: float
    formula: str | None = None
    inputs: Mapping[str, float] = {}
    terms: Terms | None = None
    column: tuple[float, ...] = ()
    """Its value at each height of a load's table, if that varies."""


@dataclass
class Place:
    """One height at which the wind hooks are traced. Their formulas call it z."""

    at: str
    """The symbol of the line that gives it."""
    aliases: dict[str, str] = field(default_factory=dict)
    """For a name in the hooks' formulas, the name of its line at this height."""
    titles: dict[str, tuple[str | None, str | None, str | None]] = field(default_factory=dict)
    """For a quantity, the symbol, meaning and source that a response hook gives its line."""
    is_first: bool = False
    """At the first height, the roof, the hooks' own symbols stand as they are."""


class Returned(NamedTuple):
    """What a hook says of its own answer."""

    formula: str | None = None
    source: str | None = None


@dataclass
class Working:
    names: dict[str, Step] = field(default_factory=dict)
    """The latest line of each name, here or in an earlier part."""
    steps: list[Step] = field(default_factory=list)
    faults: list[tuple[str, str, str]] = field(default_factory=list)
    """The symbol and the formula of each line whose formula was dropped, and why."""
    row: int = 0
    """Among several heights, the one whose lines are shown."""
    returned: Returned = field(default_factory=Returned)
    winds: dict[str, Any] = field(default_factory=dict)
    """The engine's traced wind for each height that has been shown."""

    def shown(self, value: object) -> float:
        """The one number of an array that the working shows."""
        array = np.asarray(value, dtype=float)
        if array.ndim > 2 or array.shape[-1:] not in ((), (1,)):
            raise ValueError(f"a traced value has the shape {array.shape}, not one for each case")
        return float(array.item(self.row if array.size > self.row else 0))

    def step(self, symbol: str, meaning: str, value: object, source: str, unit: str) -> Step:
        number, array = self.shown(value), np.asarray(value, dtype=float)
        varies = array.size > 1 and (array != number).any()
        column = tuple(array.ravel().tolist()) if varies else ()
        return Step(symbol, meaning, source, unit, number, column=column)

    def add(self, step: Step, place: Place | None = None, local: str | None = None) -> None:
        """`local` is the name that the wind hooks know it by, if its symbol is already its own."""
        name = local or name_of(step.symbol)
        if not math.isfinite(step.value):
            (place.aliases if place else self.names).pop(name, None)
            return
        step = self._checked(step, place.aliases if place else {})
        if place and not (local or place.is_first or self.names.get(name) == step):
            meaning = step.meaning.replace("at the roof", f"at {place.at}")
            step = step._replace(symbol=f"{step.symbol}({place.at})", meaning=meaning)
        if place:
            place.aliases[name] = name_of(step.symbol)
        # Hooks build on each other, and so record some steps more than once.
        known = self.names.get(name_of(step.symbol))
        if known != step or not (place or step in self.steps):
            self.steps.append(step)
        self.names[name_of(step.symbol)] = step

    def _checked(self, step: Step, aliases: Mapping[str, str]) -> Step:
        """With its formula's inputs. A formula that does not give the value is not printed."""
        if step.formula is None:
            return step
        try:
            formula = renamed(
                step.formula, {k: v for k, v in aliases.items() if k not in step.inputs}
            )
            inputs = self.inputs(formula, step.inputs)
            found = parsed(formula)(inputs)
            # A difference may cancel to nearly nothing.
            least = 1e-12 * min(max(map(abs, inputs.values()), default=0), 1)
            if not math.isclose(found, step.value, rel_tol=_AGREEMENT, abs_tol=least):
                raise ValueError(f"it gives {found:.10g}, and the value is {step.value:.10g}")
        except ValueError as error:
            self.fault(step.symbol, step.formula, error)
            return step._replace(formula=None, inputs={})
        return step._replace(formula=formula, inputs=dict(step.inputs) | inputs)

    def inputs(self, formula: str, given: Mapping[str, float]) -> dict[str, float]:
        """Raises ValueError."""
        names = parsed(formula).names
        if unknown := [name for name in names if name not in given and name not in self.names]:
            raise ValueError(f"no earlier line is named {', '.join(unknown)}")
        inputs = {name: given[name] if name in given else self.names[name].value for name in names}
        if not all(map(math.isfinite, inputs.values())):
            raise ValueError("an input is not a finite number")
        return inputs

    def fault(self, symbol: str, formula: str, cause: object) -> None:
        self.faults.append((symbol, formula, str(cause)))

    def summed(self, step: Step, terms: Terms, inputs: Mapping[str, float] = {}) -> Step:
        """The step as the sum of an integral's parts, scaled to give its last digits."""
        total = math.fsum(terms.parts)
        if not math.isclose(total, step.value, rel_tol=_AGREEMENT_OF_INTEGRALS):
            cause = f"its integral is {total:.8g}, and the value is {step.value:.8g}"
            if math.isfinite(step.value):
                self.fault(step.symbol, terms.integrand, cause)
            return step
        parts = tuple(each * step.value / total if total else 0.0 for each in terms.parts)
        named = {f"part_{n}": each for n, each in enumerate(parts, 1)}
        return step._replace(
            formula=" + ".join(named), inputs={**inputs, **named}, terms=terms._replace(parts=parts)
        )

    def integrated(
        self,
        step: Step,
        integrand: str,
        variable: str,
        edges: Sequence[Array | float],
        place: Place | None,
    ) -> Step:
        aliases = {k: v for k, v in place.aliases.items() if k != variable} if place else {}
        bounds = sorted({self.shown(each) for each in edges})
        try:
            integrand = renamed(integrand, aliases)
            inputs = self.inputs(integrand, {variable: 0})
        except ValueError as error:
            if math.isfinite(step.value):
                self.fault(step.symbol, integrand, error)
            return step
        function, parts, middles = parsed(integrand), [], []
        for low, high in pairwise(bounds):
            middle, half = (low + high) / 2, (high - low) / 2
            values = (function(inputs | {variable: middle + half * node}) for node in _NODES)
            parts.append(half * math.fsum(w * f for w, f in zip(_WEIGHTS, values, strict=True)))
            middles.append(function(inputs | {variable: middle}))
        inputs.pop(variable, None)
        column = Column("f", "", tuple(middles))
        return self.summed(
            step, Terms(variable, integrand, (*bounds,), (*parts,), (column,)), inputs
        )
