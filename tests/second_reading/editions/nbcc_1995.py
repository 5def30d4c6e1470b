"""NBCC 1995, detailed procedure: Eqs 38-49."""

import math

from tests.second_reading import mechanics

RHO = 1.3
GRAVITY = 9.8  # as given under Eq. 48

# Ce = least (z / reference)^alpha, between least and 2.5: least, reference, alpha, K
TERRAINS = {
    "A": (1.0, 10.0, 0.28, 0.08),
    "B": (0.5, 12.7, 0.50, 0.10),
    "C": (0.4, 30.0, 0.72, 0.14),
}


def evaluate(speed, terrain, building):
    """`speed` is the hourly mean at 10 m in open terrain."""
    least, reference, alpha, k = TERRAINS[terrain]
    h, w, d = building.height, building.width, building.depth
    n, beta = building.frequency, building.damping
    q = RHO / 2 * speed**2  # Eq. 45

    def ce(z):
        return mechanics.clamp(least * (z / reference) ** alpha, least, 2.5)

    def net_pressure(z):
        if building.drag_coefficient is not None:
            return q * building.drag_coefficient * ce(z)
        return q * (0.8 * ce(z) + 0.5 * ce(h / 2))

    def spectrum(x):
        # Eq. 41, whose printed 1 - x^2 is a misprint.
        return x / ((1 + x * h / 457) * (1 + x * w / 122) * (1 + x**2) ** (4 / 3))

    v = speed * math.sqrt(ce(h))
    background = 4 / 3 * mechanics.integrate(spectrum, 914 / h, (1, 10))
    x0 = 1220 * n / v  # Eq. 43
    f = x0**2 / (1 + x0**2) ** (4 / 3)  # Eq. 42
    s = math.pi / 3 / (1 + 8 * n * h / (3 * v)) / (1 + 10 * n * w / v)  # Eq. 44
    rate = n * math.sqrt(s * f / (s * f + beta * background))  # Eq. 40
    gp = mechanics.davenport_peak_factor(3600 * rate)  # Eq. 39
    factor = 1 + gp * math.sqrt(k / ce(h) * (background + s * f / beta))  # Eqs 46 and 47

    # Eq. 38. Its 3.9 is 3 Cp, with the code's own walls summed to Cp = 0.8 + 0.5.
    cp = 1.3 if building.drag_coefficient is None else building.drag_coefficient
    resonance = math.sqrt(k * s * f / (ce(h) * beta))
    along = gp * resonance * 3 * cp / (2 + alpha) * ce(h) * q / (d * building.density)

    nw, plan = building.across_frequency, math.sqrt(w * d)
    ar = 78.5e-3 * (v / (nw * plan)) ** 3.3  # Eq. 49
    across = nw**2 * gp * plan * ar / (building.density * GRAVITY * math.sqrt(beta))  # Eq. 48

    kinks = (reference, reference * (2.5 / least) ** (1 / alpha))
    shear, moment = mechanics.shear_and_moment(lambda z: factor * w * net_pressure(z), h, kinks)
    intensity = math.sqrt(k / (2 * ce(h)))
    gust = v * (1 + 3.0 * intensity)
    return {
        "top_mean_speed": v,
        "top_turbulence_intensity": intensity,
        "top_gust_speed": gust,
        "top_peak_pressure": RHO / 2 * gust**2,
        "gust_factor": factor,
        "force_coefficient": cp,
        "base_shear": shear,
        "base_moment": moment,
        "along_rms_acceleration": along / gp,
        "along_peak_acceleration": along,
        "across_rms_acceleration": across / gp,
        "across_peak_acceleration": across,
    }
