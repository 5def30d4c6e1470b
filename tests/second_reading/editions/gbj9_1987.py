"""GBJ 9-87, with beta_z in the form of 2001. The option pulsation_factor must give nu."""

import math

from tests.second_reading import mechanics
from tests.second_reading.east_loads import Reading
from tests.second_reading.editions import gb50009_2012

RHO = 1.25

# alpha, c, zG
TERRAINS = {
    "A": (0.12, 1.379, 300),
    "B": (0.16, 1.000, 350),
    "C": (0.20, 0.713, 400),
}


def evaluate(terrain, building, options, hill=None, rho=None):
    """The edition has no rule for a hill."""
    alpha, c, zg = TERRAINS[terrain]
    h, rho = building.height, rho or RHO
    speed, w0 = gb50009_2012.basic_wind(options, rho)

    def mu(z):
        return c * (mechanics.clamp(z, 5, zg) / 10) ** (2 * alpha)

    def mean(z):
        return math.sqrt(2 * mu(z) * w0 / rho)

    x1 = 30 * building.frequency / math.sqrt(c * w0 / 1000)
    xi = math.hypot(1, gb50009_2012.resonance(x1, building.damping))

    def beta(z):
        if not gb50009_2012.is_flexible(building):
            return 1
        mode = gb50009_2012.mode_shape(z, building, {})
        return 1 + xi * options["pulsation_factor"] * mode / mu(z)

    values = {"basic_speed": speed, "top_mean_speed": mean(h), "gust_factor": beta(h)}
    reading = Reading(values, {"mean_speed": mean}, (5, zg))
    gb50009_2012.add_along_wind(reading, lambda z: beta(z) * mu(z) * w0, 0.5, building)
    return reading
