"""ASCE 7-95: Eqs 70-82, with the profiles of Zhou and Kareem (2002), Table 1."""

import math

from tests.second_reading import mechanics
from tests.second_reading.mechanics import FOOT

RHO = 1.225
REFERENCE = 33 * FOOT
FLOOR = 15 * FOOT

# alpha, zg (ft), mean factor, mean exponent, c, l (ft), epsilon, zmin (ft)
TERRAINS = {
    "A": (5.0, 1500, 0.30, 1 / 3, 0.45, 180, 1 / 2, 60),
    "B": (7.0, 1200, 0.45, 1 / 4, 0.30, 320, 1 / 3, 30),
    "C": (9.5, 900, 0.65, 1 / 6.5, 0.20, 500, 1 / 5, 15),
    "D": (11.5, 700, 0.80, 1 / 9, 0.15, 650, 1 / 8, 7),
}


def evaluate(speed, terrain, building):
    """`speed` is the 3 s gust at 33 ft in exposure C."""
    alpha, zg_feet, b_bar, alpha_bar, c, l_feet, epsilon, zmin_feet = TERRAINS[terrain]
    zg = zg_feet * FOOT
    h, b, d, n = building.height, building.width, building.depth, building.frequency

    def gust(z):
        return speed * math.sqrt(2.01 * (mechanics.clamp(z, FLOOR, zg) / zg) ** (2 / alpha))

    def pressure(z):
        return RHO / 2 * gust(z) ** 2

    def mean(z):
        return b_bar * (z / REFERENCE) ** alpha_bar * speed  # Eq. 78

    def intensity(z):
        return c * (REFERENCE / z) ** (1 / 6)  # Eq. 71

    def net_pressure(z):
        if building.drag_coefficient is not None:
            return building.drag_coefficient * pressure(z)
        return 0.8 * pressure(z) + mechanics.leeward_suction(building) * pressure(h)

    # The equivalent height has its own floor, which in exposure D lies below 15 ft.
    z_bar = max(0.6 * h, zmin_feet * FOOT)
    v, i = mean(z_bar), intensity(z_bar)
    length = l_feet * FOOT * (z_bar / REFERENCE) ** epsilon  # Eq. 73
    q2 = 1 / (1 + 0.63 * ((b + h) / length) ** 0.63)  # Eq. 72
    n1 = n * length / v  # Eq. 76
    rn = 7.465 * n1 / (1 + 10.302 * n1) ** (5 / 3)  # Eq. 75
    rh, rb, rd = (mechanics.admittance(size * n / v) for size in (4.6 * h, 4.6 * b, 15.4 * d))
    r2 = rn * rh * rb * (0.53 + 0.47 * rd) / building.damping  # Eq. 74
    factor = (1 + 2 * 3.5 * i * math.sqrt(q2 + r2)) / (1 + 7 * i)  # Eq. 70

    cf = net_pressure(h) / pressure(h)
    xi = building.mode_exponent
    modal_mass = mechanics.integrate(lambda z: building.mass_per_height * (z / h) ** (2 * xi), h)
    k = 1.65 ** (1 / alpha) / (1 / alpha + xi + 1)  # Eq. 82
    rms = 0.85 * RHO * b * h * cf * v**2 / modal_mass * i * k * math.sqrt(r2)  # Eq. 79

    shear, moment = mechanics.shear_and_moment(
        lambda z: factor * b * net_pressure(z), h, (FLOOR, zg)
    )
    return {
        "top_mean_speed": mean(max(h, min(FLOOR, zmin_feet * FOOT))),
        "top_turbulence_intensity": intensity(max(h, min(FLOOR, zmin_feet * FOOT))),
        "top_gust_speed": gust(h),
        "top_peak_pressure": pressure(h),
        "gust_factor": factor,
        "force_coefficient": cf,
        "base_shear": shear,
        "base_moment": moment,
        "along_rms_acceleration": rms,
        "along_peak_acceleration": mechanics.davenport_peak_factor(3600 * n) * rms,
    }
