"""Deaves and Harris's layers. Only a friction velocity is solved, and a later line confirms it."""

from dataclasses import dataclass

import numpy as np

from windlex.physics import BoundaryLayer
from windlex.plugin import Array, Report
from windlex_models._model import HOLMES, OPEN_ROUGHNESS, SITE_ROUGHNESS

PROFILE, TURBULENCE = f"{HOLMES}, Eq. 4", f"{HOLMES}, Eq. 8"
_SOLVED = f"{PROFILE}, solved numerically"


@dataclass(frozen=True)
class LayerLines:
    layer: BoundaryLayer
    report: Report
    tag: str = ""
    """The ending of its symbols."""
    where: str = ""
    """The ending of its meanings."""
    z0: str = "z0"

    def line(
        self,
        symbol: str,
        meaning: str,
        value: Array | float,
        unit: str = "",
        formula: str | None = None,
        source: str = PROFILE,
    ) -> None:
        """In `formula`, # stands for the tag."""
        formula = formula and self._tagged(formula)
        meaning = meaning.format(self.where)
        self.report.trace(symbol + self.tag, meaning, value, source, unit, formula=formula)

    def solved(self, aim: str) -> None:
        meaning = f"friction velocity{{}}, found to give {aim}"
        self.line("u*", meaning, self.layer.friction_velocity, "m/s", source=_SOLVED)
        self._depth()

    def beside(self, reference: "LayerLines") -> None:
        """As the same storm over other ground."""
        if np.all(self.layer.roughness_length == OPEN_ROUGHNESS):
            friction = self.layer.friction_velocity
            self.line("u*", "friction velocity{}", friction, "m/s", f"u_star{reference.tag}")
            self._depth()
        else:
            reference._gradient_speed("gradient speed{}")
            self.solved("that gradient speed")
            self._gradient_speed("gradient speed{}, which confirms it")

    def mean_formula(self, height: Array | float, formula: str) -> str:
        """At a height that `formula` gives."""
        z = np.minimum(height, self.layer.depth)
        eta = z / self.layer.depth
        outer = 5.75 * eta - 1.88 * eta**2 - 1.33 * eta**3 + 0.25 * eta**4
        self.line("z_e", "height within the layer{}", z, "m", f"min({formula}, zg#)")
        self.line("eta", "its share of the gradient height", eta, formula="z_e# / zg#")
        polynomial = "5.75 * eta# - 1.88 * eta#**2 - 1.33 * eta#**3 + 0.25 * eta#**4"
        self.line("P", "excess over the logarithmic law", outer, formula=polynomial)
        return self._tagged(f"u_star# / 0.4 * (log(z_e# / {self.z0}) + P#)")

    def intensity_formula(self, height: Array, formula: str) -> str:
        layer, z = self.layer, np.minimum(height, self.layer.depth)
        mean = layer.mean_speed(z)
        self.line("U_e", "equilibrium mean speed{}", mean, "m/s", self.mean_formula(z, formula))
        near = (0.538 + 0.09 * np.log(z / layer.roughness_length)) ** (1 - z / layer.depth) ** 16
        formula = f"(0.538 + 0.09 * log(z_e# / {self.z0}))**((1 - eta#)**16)"
        self.line("k_g", "factor for the nearness of the ground", near, "", formula, TURBULENCE)
        sigma = layer.turbulence_intensity(z) * mean
        formula = "7.5 * u_star# * (1 - eta#) * k_g# / (1 + 0.156 * log(Ro#))"
        self.rossby()
        self.line("sigma_u", "standard deviation of speed{}", sigma, "m/s", formula, TURBULENCE)
        return self._tagged("sigma_u# / U_e#")

    def rossby(self) -> None:
        number = 6 * self.layer.depth / self.layer.roughness_length
        formula = f"u_star# / (f * {self.z0})"
        self.line("Ro", "surface Rossby number{}", number, "", formula, TURBULENCE)

    def _depth(self) -> None:
        self.line("zg", "gradient height{}", self.layer.depth, "m", "u_star# / (6 * f)")

    def _gradient_speed(self, meaning: str) -> None:
        formula = f"u_star# / 0.4 * (log(zg# / {self.z0}) + 2.79)"
        self.line("V_G", meaning, self.layer.mean_speed(np.inf), "m/s", formula)

    def _tagged(self, formula: str) -> str:
        return formula.replace("#", self.tag)


def trace_storm(reference: BoundaryLayer, site: LayerLines) -> LayerLines:
    """From the basic speed to the layer over the site. Returns that over open terrain."""
    report = site.report
    meaning = "Coriolis parameter, 145.8e-6 times the sine of the latitude"
    report.trace("f", meaning, reference.coriolis, "site.latitude (10° or more), or 43°", "1/s")
    lines = LayerLines(reference, report, "_o", " in open terrain", "z0_o")
    trace_open_roughness(report)
    lines.solved("V at 10 m")
    meaning, formula = "mean speed at 10 m{}, which confirms it", lines.mean_formula(10, "10")
    lines.line("U_10", meaning, reference.mean_speed(10), "m/s", formula)
    report.trace("z0", "roughness length", site.layer.roughness_length, SITE_ROUGHNESS, "m")
    site.beside(lines)
    return lines


def trace_open_roughness(report: Report) -> None:
    source = "given by the basis of the speed"
    report.trace("z0_o", "roughness length of open terrain", OPEN_ROUGHNESS, source, "m")
