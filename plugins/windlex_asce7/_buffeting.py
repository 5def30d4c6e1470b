"""What every edition of ASCE 7 shares along the wind: all but the gust-effect factor itself.

`sources` holds the edition's equation for each symbol.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from windlex import physics
from windlex.plugin import AlongWindResponse, Array, Buildings, Report, Terrains, WindField
from windlex_asce7._exposures import LEAST_KZ_HEIGHT

# fmt: off
_LEEWARD = (
    (1,   2,   4),    # depth / width
    (0.5, 0.3, 0.2),  # -Cp
)
# fmt: on

SYMBOLS = ("z_bar", "Vz", "Iz", "Lz", "Q", "N1", "Rn", "R(eta)", "R")
"""Those for which `buffeting` needs a source."""


class Buffeting(NamedTuple):
    """At the equivalent height."""

    speed: Array
    intensity: Array
    background: Array
    resonance: Array
    peak_factor: Array
    """Davenport's, at the frequency over an hour."""


def buffeting(
    building: Buildings,
    frequency: Array,
    damping: Array,
    wind: WindField,
    terrain: Terrains,
    spectrum: tuple[float, float],
    sources: Mapping[str, str],
    report: Report,
) -> Buffeting:
    h, b, d, n = building.height, building.width, building.depth, frequency
    z = np.maximum(0.6 * h, terrain["z_min"])
    speed, intensity, scale = wind.mean_speed(z), wind.turbulence_intensity(z), wind.length_scale(z)

    q = np.sqrt(1 / (1 + 0.63 * ((b + h) / scale) ** 0.63))
    n_1 = n * scale / speed
    r_n = physics.kaimal_spectrum(n_1, *spectrum)
    r_h = physics.admittance(4.6 * n * h / speed)
    r_b = physics.admittance(4.6 * n * b / speed)
    r_d = physics.admittance(15.4 * n * d / speed)
    r = np.sqrt(r_n * r_h * r_b * (0.53 + 0.47 * r_d) / damping)

    report.notice(
        "below_minimum_height",
        "0.6 h lies below the least equivalent height, z_min, which is used instead.",
        0.6 * h < terrain["z_min"],
    )
    report.trace("z_bar", "equivalent height", z, sources["z_bar"], "m")
    report.trace("Vz", "hourly mean speed there", speed, sources["Vz"], "m/s")
    report.trace("Iz", "turbulence intensity there", intensity, sources["Iz"])
    report.trace("Lz", "length scale there", scale, sources["Lz"], "m")
    report.trace("Q", "background response", q, sources["Q"])
    report.trace("N1", "reduced frequency", n_1, sources["N1"])
    report.trace("Rn", "spectrum", r_n, sources["Rn"])
    report.trace("Rh", "admittance over the height", r_h, sources["R(eta)"])
    report.trace("RB", "admittance over the width", r_b, sources["R(eta)"])
    report.trace("RL", "admittance over the depth", r_d, sources["R(eta)"])
    report.trace("R", "resonant response", r, sources["R"])
    g = physics.peak_factor(physics.cycle_count(n, 3600, report))
    return Buffeting(speed, intensity, q, r, g)


def along_wind(
    building: Buildings,
    wind: WindField,
    terrain: Terrains,
    gust_factor: Array,
    found: Buffeting,
    sources: Mapping[str, str],
    report: Report,
    *,
    share_drag: bool,
) -> AlongWindResponse:
    """The load, and the commentary's acceleration, which takes no estimate of the mode."""
    h, b = building.height, building.width
    own_leeward = np.interp(building.depth / b, *_LEEWARD)
    windward, leeward = physics.face_coefficients(
        building, 0.8, own_leeward, report, share_drag=share_drag
    )
    c_f = windward + leeward
    load = physics.WallLoad(gust_factor, building, wind.peak_pressure, windward, leeward)

    alpha_hat = 1 / terrain["alpha"]
    k = 1.65**alpha_hat / (alpha_hat + building.mode_exponent + 1)
    force = 0.85 * wind.air_density * b * h * c_f * found.speed**2
    modal_mass = building.modal_mass
    rms = force / modal_mass * found.intensity * k * found.resonance
    rms = np.where(np.isnan(building.frequency * building.damping), np.nan, rms)
    g = found.peak_factor

    report.trace("Cfx", "force coefficient", c_f, "windward plus leeward")
    moving = report.only(~np.isnan(rms))
    moving.trace("m1", "modal mass", modal_mass, sources["m1"], "kg")
    moving.trace("K", "mode factor", k, sources["K"])
    moving.trace("sigma_a", "rms acceleration", rms, sources["sigma_a"], "m/s²")
    moving.trace("g_a", "its peak factor", g, sources["g_a"])

    return AlongWindResponse(
        gust_factor=gust_factor,
        force_coefficient=c_f,
        load=load,
        walls=load.walls,
        breaks=(LEAST_KZ_HEIGHT, terrain["zg"]),
        rms_acceleration=rms,
        peak_acceleration=g * rms,
    )
