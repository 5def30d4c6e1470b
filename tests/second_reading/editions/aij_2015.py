"""AIJ Recommendations 2015, chapter 6, with the section numbers of 2004.

The walls, mode factors, torsion, accelerations and load cases follow Korea's KDS 41 12 00:2022, the
across-wind spectrum follows Taiwan's code, and the gust effect factor is recalled.
"""

import math

from tests.second_reading import mechanics
from tests.second_reading.east_loads import Reading

RHO = 1.22

# alpha, Zb, ZG
TERRAINS = {
    "I": (0.10, 3, 250),
    "II": (0.15, 5, 350),
    "III": (0.20, 10, 450),
    "IV": (0.27, 20, 550),
    "V": (0.35, 30, 650),
}


def peak_factor(frequency):
    return math.sqrt(2 * math.log(600 * frequency) + 1.2)


def topography_factor(z, hill, options):
    """Eg of A6.1.5."""
    if "topographic_multiplier" in options:
        return options["topographic_multiplier"]
    if hill is None:
        return 1
    slope = math.degrees(math.atan(hill.height / (2 * hill.half_length)))
    if slope <= 7.5 or not -4 <= hill.distance / hill.height <= 8:
        return 1
    c1, c2, c3 = (options[f"topography_c{i}"] for i in (1, 2, 3))
    x = c2 * (z / hill.height - c3)
    return max((c1 - 1) * (x + 1) * math.exp(-x) + 1, 1)


def evaluate(terrain, building, options, hill=None, rho=None):
    alpha, zb, zg = TERRAINS[terrain]
    h, b, d, n = building.height, building.width, building.depth, building.frequency
    rho, speed = rho or RHO, options["basic_speed"]
    factors = ("direction_factor", "season_factor", "return_period_factor")
    scale = math.prod(options.get(name, 1) for name in factors)

    def multiplier(z):
        return topography_factor(z, hill, options)

    def mean(z):
        return speed * scale * 1.7 * (mechanics.clamp(z, zb, zg) / zg) ** alpha * multiplier(z)

    def intensity(z):
        return 0.1 * (mechanics.clamp(z, zb, zg) / zg) ** (-alpha - 0.05)

    def gust(z):
        return mean(z) * (1 + 2.5 * intensity(z))

    u, ih = mean(h), intensity(h)
    q = rho / 2 * u**2
    length = 100 * math.sqrt(mechanics.clamp(h, 30, zg) / 30)
    beta = building.mode_exponent
    correction = 1 - 0.4 * math.log(beta)

    # A6.3.1
    cg = 1 / (3 + 3 * alpha) + 1 / 6
    k = 0.07 if h >= b else 0.15
    size = 1 + 0.63 * (math.sqrt(b * h) / length) ** 0.56 / (h / b) ** k
    rms_cg = 2 * ih * (0.49 - 0.14 * alpha) / size
    x = n * length / u
    spectrum = 4 * x / (1 + 71 * x**2) ** (5 / 6)
    sd = 0.9 / (math.sqrt(1 + 6 * (n * h / u) ** 2) * (1 + 3 * n * b / u))
    walls = 1 / (1 + 20 * n * b / u)
    bracket = 0.57 - 0.35 * alpha + 2 * walls * math.sqrt(0.053 - 0.042 * alpha)
    rd = math.pi * ih**2 * spectrum * sd * bracket / rms_cg**2 / (4 * building.damping)
    mass = building.mass_per_height * h
    modal_mass = mass / (2 * beta + 1)
    phi = correction * mass / ((2 + beta) * modal_mass)
    gd = peak_factor(n * math.sqrt(rd / (1 + rd)))
    factor = 1 + gd * rms_cg / cg * math.sqrt(1 + phi**2 * rd)

    def kz(z):
        """A6.2.2: every level takes the roof's pressure, and kZ with the heights of Er."""
        level, roof = (mechanics.clamp(each, zb, zg) for each in (min(z, 0.8 * h), h))
        return (level / roof) ** (2 * alpha)

    # A drag coefficient stands for the sum of the two walls' at the roof.
    suction = 0.5 if d <= b else 0.35
    drag = building.drag_coefficient
    resized = 1 if drag is None else drag / (0.8 * kz(h) + suction)

    def windward(z):
        return factor * q * resized * 0.8 * kz(z)

    def leeward(_):
        return -factor * q * resized * suction

    def net(z):
        return windward(z) - leeward(z)

    ch = net(h) / (factor * q)
    rms = q * b * h * ch * rms_cg * correction * math.sqrt(rd) / modal_mass
    profile = {
        "mean_speed": mean,
        "turbulence_intensity": intensity,
        "gust_speed": gust,
        "peak_pressure": lambda z: rho / 2 * gust(z) ** 2,
    }
    values = {f"top_{name}": function(h) for name, function in profile.items()} | {
        "basic_speed": speed,
        "gust_factor": factor,
        "force_coefficient": ch,
        "along_rms_acceleration": rms,
        "along_peak_acceleration": peak_factor(n) * rms,
    }
    reading = Reading(values, profile | {"topographic_multiplier": multiplier}, (zb, 0.8 * h, zg))
    reading.pressures["net_pressure"] = net
    reading.pressures |= {"windward_pressure": windward, "leeward_pressure": leeward}
    reading.add_load("along", lambda z: b * net(z), h)

    r, plan = d / b, math.sqrt(b * d)
    if 0.2 <= r <= 5:
        if u / (building.across_frequency * plan) <= 10:
            across_wind(reading, u, q, correction, building)
        if u / (building.torsion_frequency * plan) <= 10:
            torsion(reading, u, q, ih, correction, building)

    # A6.8
    if h / plan < 3:
        reading.cases["squat"] = (1, 0, 0, max(0.35 * r, 0.2))
    elif len(reading.loads) == 3:
        c, share = companion_share(u, building, options), 0.4 + 0.6 / factor
        reading.cases["along"] = (1, 0.4, 0.4, 0)
        reading.cases["across"] = (share, 1, c, 0)
        reading.cases["torsion"] = (share, c, 1, 0)
    return reading


def companion_share(u, building, options):
    """KDS Table 5.13-2, which Windlex raises to 1 as the frequencies' ratio falls from 1.4 to 1."""
    if "correlation" in options:
        return math.sqrt(2 + 2 * options["correlation"]) - 1
    n1, n2 = sorted((building.across_frequency, building.torsion_frequency))
    x = n1 * building.width / u
    by_plan = [
        mechanics.interpolate(x, (0.1, 0.2, 0.6), (0.55, 0.65, 0.80)),
        mechanics.interpolate(x, (0.1, 0.3, 0.6), (0.55, 0.55, 0.65)),
        0.55,
    ]
    kappa = mechanics.interpolate(building.depth / building.width, (0.5, 1, 2), by_plan)
    return mechanics.interpolate(n2 / n1, (1, 1.4), (1, kappa))


def across_wind(reading, u, q, correction, building):
    """A6.4."""
    h, b, n = building.height, building.width, building.across_frequency
    r, beta = building.depth / b, building.mode_exponent
    cl = 0.0082 * r**3 - 0.071 * r**2 + 0.22 * r
    beta1 = (r**4 + 2.3 * r**2) / (2.4 * r**4 - 9.2 * r**3 + 18 * r**2 + 9.5 * r - 0.15) + 0.12 / r
    peaks = [(0.85, 0.12 / (1 + 0.38 * r**2) ** 0.89, beta1)]
    if r >= 3:
        peaks.append((0.02, 0.56 / r**0.85, 0.28 / r**0.34))
    fl = 0
    for kappa, strouhal, band in peaks:
        x = n / (strouhal * u / b)
        shape = x**2 / ((1 - x**2) ** 2 + 4 * band**2 * x**2)
        fl += 4 * kappa * (1 + 0.6 * band) * band / math.pi * shape
    rl = math.pi * fl / (4 * building.damping)
    mass = building.mass_per_height * h
    modal_mass, g = mass / (2 * beta + 1), peak_factor(n)

    def load(z):
        phi = correction * mass / (3 * modal_mass) * (z / h) ** (beta - 1)
        return 3 * q * cl * b * z / h * g * math.sqrt(1 + phi**2 * rl)

    reading.add_load("across", load, h)
    rms = q * b * h * cl * correction * math.sqrt(rl) / modal_mass
    reading.values |= {"across_rms_acceleration": rms, "across_peak_acceleration": g * rms}


def torque_spectrum(n, b, d, u, ih):
    """FT of KDS Eq. 5.10-1.f, with the columns of its Table 5.10-1."""
    r = d / b
    if r <= 0.9:
        v1, v2, w1, w2 = -2 * (r**2 - r), 0.56 * ih * r**-1, 0.04 * r**-0.5, 1.75 * math.sqrt(ih)
    else:
        v1, v2, w1, w2 = 0.1 * r**-1, 2 * ih * r**0.5, 0.06, 0.7 * math.sqrt(ih)
    v3 = 0.8 * r**-0.2 if r <= 1 else 0.18 * r
    w3 = 0.24 * r**-0.4
    ns = 8.3 * n * b * (1 + 0.38 * r**1.5) ** 0.89 / u
    nm = n * b / u
    root = math.sqrt(2 * math.pi)
    fb = 18 * nm / (1 + 0.46 * (18 * nm) ** 1.8) ** 2.3
    fv = 1 / (v2 * root) * math.exp(-0.5 * ((math.log(ns / v3) + 0.5 * v2**2) / v2) ** 2)
    fw = 1 / (w2 * root) * math.exp(-0.5 * ((math.log(nm / w3) + 0.5 * w2**2) / w2) ** 2)
    return 0.8 * fb + v1 * fv + w1 * fw


def torsion(reading, u, q, ih, correction, building):
    """KDS Eqs 5.10-1 and 5.14-8.a."""
    h, b, d, n = building.height, building.width, building.depth, building.torsion_frequency
    beta, g = building.mode_exponent, peak_factor(n)
    ct = 0.04 * (d / b) ** 2 + 0.02
    rt = math.pi * torque_spectrum(n, b, d, u, ih) / (4 * building.damping)
    mass = building.mass_per_height * h
    inertia = mass * (b**2 + d**2) / 12 / (2 * beta + 1)

    def load(z):
        phi = correction * mass * (b**2 + d**2) / (36 * inertia) * (z / h) ** (beta - 1)
        return 1.8 * q * ct * b * b * z / h * g * math.sqrt(1 + phi**2 * rt)

    reading.add_load("torsion", load, h)
    rms = 0.6 * q * b**2 * h * ct * correction * math.sqrt(rt) / inertia * math.hypot(b, d) / 2
    reading.values |= {"torsion_rms_acceleration": rms, "torsion_peak_acceleration": g * rms}
