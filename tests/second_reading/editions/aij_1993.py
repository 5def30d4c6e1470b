"""AIJ Recommendations 1993, detailed procedure II: Eqs 15-37.

The wall coefficients, the across-wind and torsional loads, the second branch of Eq. 36 and the
rule for 4.5 < U* < 6 take the form they have in the 2004 edition.
"""

import math

from tests.second_reading import mechanics

RHO = 1.25

# alpha, Zb, ZG
TERRAINS = {
    "I": (0.10, 5, 250),
    "II": (0.15, 5, 350),
    "III": (0.20, 5, 450),
    "IV": (0.27, 10, 550),
    "V": (0.35, 20, 650),
}


def peak_factor(frequency):
    return math.sqrt(2 * math.log(600 * frequency) + 1.2)  # Eqs 16 and 25


def evaluate(speed, terrain, building):
    """`speed` is the 10 min mean at 10 m in category II."""
    alpha, zb, zg = TERRAINS[terrain]
    h, b, d, n = building.height, building.width, building.depth, building.frequency

    def mean(z):
        return 1.7 * speed * (mechanics.clamp(z, zb, zg) / zg) ** alpha

    def pressure(z):
        return RHO / 2 * mean(z) ** 2

    def net_pressure(z):
        if building.drag_coefficient is not None:
            return building.drag_coefficient * pressure(z)
        # kZ is the ratio of the pressure at Z, or at 0.8 H if that is lower, to the roof's.
        return 0.8 * pressure(min(z, 0.8 * h)) + (0.5 if d <= b else 0.35) * pressure(h)

    u, q = mean(h), pressure(h)
    top = mechanics.clamp(h, zb, zg)
    intensity = 0.1 * (top / zg) ** (-alpha - 0.05)  # Eq. 22
    length = 100 * math.sqrt(top / 30)
    k = 0.33 if h >= b else -0.33
    bf = 1 - (1 + 5.1 * (length / math.sqrt(h * b)) ** 1.3 * (b / h) ** k) ** (-1 / 3)  # Eq. 18
    sf = 0.84 / ((1 + 2.1 * n * h / u) * (1 + 2.1 * n * b / u))  # Eq. 20
    f = 4 * (n * length / u) / (1 + 71 * (n * length / u) ** 2) ** (5 / 6)
    rf = math.pi / (4 * building.damping) * sf * f  # Eq. 19
    gf = peak_factor(n * math.sqrt(rf / (bf + rf)))  # Eq. 17
    factor = 1 + gf * (3 + 3 * alpha) / (2 + alpha) * intensity * math.sqrt(bf + rf)  # Eqs 15, 21

    cd, beta, omega = net_pressure(h) / q, building.mode_exponent, 2 * math.pi * n
    modal_mass = mechanics.integrate(lambda z: building.mass_per_height * (z / h) ** (2 * beta), h)
    static = q * cd * b * h / (omega**2 * modal_mass) / (1 + alpha + beta)
    displacement = 2 * static * intensity * math.sqrt(bf + rf)  # Eq. 24
    rms = omega**2 * displacement * math.sqrt(rf / (bf + rf))  # Eq. 23

    kinks = (zb, 0.8 * h, zg)
    shear, moment = mechanics.shear_and_moment(lambda z: factor * b * net_pressure(z), h, kinks)
    gust = u * (1 + 2.5 * intensity)
    values = {
        "top_mean_speed": u,
        "top_turbulence_intensity": intensity,
        "top_gust_speed": gust,
        "top_peak_pressure": RHO / 2 * gust**2,
        "gust_factor": factor,
        "force_coefficient": cd,
        "base_shear": shear,
        "base_moment": moment,
        "along_rms_acceleration": rms,
        "along_peak_acceleration": peak_factor(n) * rms,
    }
    if 0.2 <= d / b <= 5:
        if reduced_speed(u, building.across_frequency, building) <= 10:
            values |= across_wind(u, building)
        if reduced_speed(u, building.torsion_frequency, building) <= 10:
            values |= torsion(u, building)
    return values


def reduced_speed(u, frequency, building):
    return u / (frequency * math.sqrt(building.width * building.depth))


def across_wind(u, building):
    h, b, n = building.height, building.width, building.across_frequency
    r, q = building.depth / b, RHO / 2 * u**2
    cl = 0.0082 * r**3 - 0.071 * r**2 + 0.22 * r  # Eq. 27

    def spectral_peak(kappa, strouhal, beta):
        x = n / (strouhal * u / b)
        shape = x**2 / ((1 - x**2) ** 2 + 4 * beta**2 * x**2)
        return 4 * kappa * (1 + 0.6 * beta) * beta / math.pi * shape  # Eq. 29

    beta1 = r**4 / (1.2 * r**4 - 1.7 * r**2 + 21) + 0.12 / r  # Eq. 32
    fl = spectral_peak(0.85, 0.12 / (1 + 0.38 * r**2) ** 0.89, beta1)  # Eq. 30
    if r >= 3:
        fl += spectral_peak(0.02, 0.56 / r**0.85, 0.28 * r**-0.34)  # Eqs 31 and 33
    rl = math.pi * fl / (4 * building.damping)  # Eq. 28
    rms = 3 * q * cl * b / building.mass_per_height * math.sqrt(rl)  # Eq. 26
    g = peak_factor(n)
    _, moment = mechanics.shear_and_moment(
        lambda z: 3 * q * cl * b * z / h * g * math.sqrt(1 + rl), h
    )
    return {
        "across_base_moment": moment,
        "across_rms_acceleration": rms,
        "across_peak_acceleration": g * rms,
    }


def torsion_amplitude(reduced, r):
    """KT U*^betaT, from Eqs 36 and 37 with their misprints corrected."""
    if reduced <= 4.5:
        kt = (-1.1 * r + 0.97) / (r**2 + 0.85 * r + 3.3) + 0.17
        beta = (r + 3.6) / (r**2 - 5.1 * r + 9.1) + 0.14 / r + 0.14
    elif reduced >= 6:
        kt = (0.077 * r - 0.16) / (r**2 - 0.96 * r + 0.42) + 0.35 / r + 0.095
        beta = (0.44 * r**2 - 0.0064) / (r**4 - 0.26 * r**2 + 0.1) + 0.2
    else:
        # The rule is stated for FT, which is proportional to the square of this amplitude.
        low, high = torsion_amplitude(4.5, r) ** 2, torsion_amplitude(6, r) ** 2
        share = math.log(reduced / 4.5) / math.log(6 / 4.5)
        return math.sqrt(low * math.exp(share * math.log(high / low)))
    return kt * reduced**beta


def torsion(u, building):
    h, b, d, n = building.height, building.width, building.depth, building.torsion_frequency
    r, q, longer = d / b, RHO / 2 * u**2, max(b, d)
    reduced = reduced_speed(u, n, building)
    amplitude = torsion_amplitude(reduced, r)
    ct = (0.0066 + 0.015 * r**2) ** 0.76  # Eq. 35
    resistance = longer * building.density * math.sqrt(building.damping)
    angular = 2 * RHO * ct * n**2 * math.sqrt(b * d) / resistance * amplitude * reduced**2  # Eq. 34
    rms = angular * math.hypot(b, d) / 2

    ft = 0.14 / math.pi * amplitude**2 * d * (b**2 + d**2) ** 2 / (longer**2 * b**3)
    rt = math.pi * ft / (4 * building.damping)
    g = peak_factor(n)
    torque = mechanics.integrate(lambda z: 1.8 * q * ct * b * b * z / h * g * math.sqrt(1 + rt), h)
    return {
        "base_torque": torque,
        "torsion_rms_acceleration": rms,
        "torsion_peak_acceleration": g * rms,
    }
