"""GB 50009-2012: chapter 8 and appendices H and J."""

import math

from tests.second_reading import mechanics
from tests.second_reading.east_loads import Reading

RHO = 1.25
G = 2.5

# alpha, c, zmin, zG, I10, kw, k, a1, CR, N
TERRAINS = {
    "A": (0.12, 1.284, 5, 300, 0.12, 1.28, 0.944, 0.155, 0.236, 1),
    "B": (0.15, 1.000, 10, 350, 0.14, 1.00, 0.670, 0.187, 0.211, 2),
    "C": (0.22, 0.544, 15, 450, 0.23, 0.54, 0.295, 0.261, 0.202, 3),
    "D": (0.30, 0.262, 30, 550, 0.39, 0.26, 0.112, 0.346, 0.197, 4),
}

# Table G.0.3
TENTHS = [i / 10 for i in range(11)]
MODE = (0, 0.02, 0.08, 0.17, 0.27, 0.38, 0.45, 0.67, 0.74, 0.86, 1.00)

# Table J.1.2: eta_a by x1 and damping.
DAMPINGS = (0.01, 0.02, 0.03, 0.04, 0.05)
FLUCTUATION = {
    5: (4.14, 2.94, 2.41, 2.10, 1.88),
    6: (3.93, 2.79, 2.28, 1.99, 1.78),
    7: (3.75, 2.66, 2.18, 1.90, 1.70),
    8: (3.59, 2.55, 2.09, 1.82, 1.63),
    9: (3.46, 2.46, 2.02, 1.75, 1.57),
    10: (3.35, 2.38, 1.95, 1.69, 1.52),
    20: (2.67, 1.90, 1.55, 1.35, 1.21),
    30: (2.34, 1.66, 1.36, 1.18, 1.06),
    40: (2.12, 1.51, 1.23, 1.07, 0.96),
    50: (1.97, 1.40, 1.15, 1.00, 0.89),
    60: (1.86, 1.32, 1.08, 0.94, 0.84),
    70: (1.76, 1.25, 1.03, 0.89, 0.80),
    80: (1.69, 1.20, 0.98, 0.85, 0.76),
    90: (1.62, 1.15, 0.94, 0.82, 0.74),
    100: (1.56, 1.11, 0.91, 0.79, 0.71),
    120: (1.47, 1.05, 0.86, 0.74, 0.67),
    140: (1.40, 0.99, 0.81, 0.71, 0.63),
    160: (1.34, 0.95, 0.78, 0.68, 0.61),
    180: (1.29, 0.91, 0.75, 0.65, 0.58),
    200: (1.24, 0.88, 0.72, 0.63, 0.56),
    220: (1.20, 0.85, 0.70, 0.61, 0.55),
    240: (1.17, 0.83, 0.68, 0.59, 0.53),
    260: (1.14, 0.81, 0.66, 0.58, 0.52),
    280: (1.11, 0.79, 0.65, 0.56, 0.50),
    300: (1.09, 0.77, 0.63, 0.55, 0.49),
}


def resonance(x1, damping):
    """R of 8.4.4-1."""
    return math.sqrt(math.pi / (6 * damping) * x1**2 / (1 + x1**2) ** (4 / 3))


def fluctuation(x1, damping):
    """Linear within the table. It is nearly R, so R carries it beyond its edges."""
    x, zeta = min(x1, 300), mechanics.clamp(damping, 0.01, 0.05)
    column = [mechanics.interpolate(zeta, DAMPINGS, row) for row in FLUCTUATION.values()]
    eta = mechanics.interpolate(x, list(FLUCTUATION), column)
    return eta * resonance(x1, damping) / resonance(x, zeta)


def mode_shape(z, building, options):
    """8.4.7: from an analysis, from Appendix G, or by the commentary's formula."""
    share = z / building.height
    if building.mode_exponent is not None:
        return share**building.mode_exponent
    if options.get("mode_shape") == "table":
        return mechanics.interpolate(share, TENTHS, MODE)
    return math.tan(math.pi / 4 * share**0.7)


def basic_wind(options, rho):
    """The speed, and w0 in Pa with the importance factor."""
    if "basic_pressure" in options:
        pressure = options["basic_pressure"]
    else:
        pressure = rho / 2 * options["basic_speed"] ** 2
    return math.sqrt(2 * pressure / rho), pressure * options.get("importance_factor", 1)


def leeward_suction(building):
    """Table 8.3.1, items 30 and 31."""
    if building.height <= 45:
        return 0.5
    ratio = building.depth / building.width
    return mechanics.interpolate(ratio, (1, 1.2, 2, 4), (0.6, 0.5, 0.4, 0.3))


def is_flexible(building):
    """8.4.1."""
    return building.height > 30 and building.height / min(building.width, building.depth) > 1.5


def terrain_correction(z, hill):
    """eta of 8.2.2. A straight slope is twice the half length long."""
    if hill is None:
        return 1
    slope, cliff = 2 * hill.half_length, hill.shape == "escarpment"
    rise = (1.4 if cliff else 2.2) * min(hill.height / slope, 0.3)
    crest = (1 + rise * (1 - min(z / (2.5 * hill.height), 1))) ** 2
    lee = 4 * slope if cliff else 2 * (hill.downwind_half_length or hill.half_length)
    return mechanics.interpolate(hill.distance, (-slope, 0, lee), (1, crest, 1))


def add_along_wind(reading, pressure, suction, building):
    """`pressure` is beta_z mu_z w0. Returns the shape coefficient."""
    shape = building.drag_coefficient or 0.8 + suction
    scale = shape / (0.8 + suction)
    reading.pressures["windward_pressure"] = lambda z: 0.8 * scale * pressure(z)
    reading.pressures["leeward_pressure"] = lambda z: -suction * scale * pressure(z)
    reading.pressures["net_pressure"] = lambda z: shape * pressure(z)
    reading.add_load("along", lambda z: shape * pressure(z) * building.width, building.height)
    reading.values["force_coefficient"] = shape
    return shape


def evaluate(terrain, building, options, hill=None, rho=None):
    alpha, c, zmin, zg, i10, kw, k, a1, _, _ = TERRAINS[terrain]
    h, b, d, rho = building.height, building.width, building.depth, rho or RHO
    speed, w0 = basic_wind(options, rho)

    def multiplier(z):
        return options.get("topographic_multiplier") or math.sqrt(terrain_correction(z, hill))

    def mu(z):
        return c * (mechanics.clamp(z, zmin, zg) / 10) ** (2 * alpha) * multiplier(z) ** 2

    def mean(z):
        return math.sqrt(2 * mu(z) * w0 / rho)

    def intensity(z):
        return i10 * (mechanics.clamp(z, zmin, zg) / 10) ** -alpha

    def cladding_factor(z):
        return 1 + 2 * G * intensity(z)  # 8.6.1

    x1 = max(30 * building.frequency / math.sqrt(kw * w0 / 1000), 5)
    tall, wide = min(h, zg), min(b, 2 * h)
    rho_z = 10 * math.sqrt(tall + 60 * math.exp(-tall / 60) - 60) / tall
    rho_x = 10 * math.sqrt(wide + 50 * math.exp(-wide / 50) - 50) / wide

    def background(z):
        """8.4.5, with the mu_z of flat ground, so that eta raises the fluctuations too."""
        flat = mu(z) / multiplier(z) ** 2
        return k * tall**a1 * rho_x * rho_z * mode_shape(z, building, options) / flat

    def beta(z):
        if not is_flexible(building):
            return 1
        return 1 + 2 * G * i10 * background(z) * math.hypot(1, resonance(x1, building.damping))

    profile = {
        "mean_speed": mean,
        "turbulence_intensity": intensity,
        "gust_speed": lambda z: mean(z) * math.sqrt(cladding_factor(z)),
        "peak_pressure": lambda z: cladding_factor(z) * mu(z) * w0,
    }
    values = {f"top_{name}": function(h) for name, function in profile.items()}
    values |= {"basic_speed": speed, "gust_factor": beta(h)}
    kinks = (zmin, zg, 2.5 * hill.height) if hill else (zmin, zg)
    if building.mode_exponent is None:
        kinks += tuple(share * h for share in TENTHS)
    reading = Reading(values, profile | {"topographic_multiplier": multiplier}, kinks)
    suction = leeward_suction(building)
    shape = add_along_wind(reading, lambda z: beta(z) * mu(z) * w0, suction, building)

    eta = fluctuation(x1, building.damping)
    rms = 2 * i10 * w0 * shape * mu(h) * background(h) * eta * b / building.mass_per_height
    values |= {"along_rms_acceleration": rms, "along_peak_acceleration": G * rms}  # J.1.1

    u, plan = mean(h), math.sqrt(b * d)
    reading.cases["1"] = (1, 0, 0, 0)  # Table 8.5.6
    if 4 <= h / plan <= 8 and 0.5 <= d / b <= 2 and u / (building.across_frequency * plan) <= 10:
        across_wind(reading, terrain, u, lambda z: w0 * mu(z), building)
        reading.cases["2"] = (0.6, 1, 0, 0)
    if h / plan <= 6 and 1.5 <= d / b <= 5 and u / (building.torsion_frequency * plan) <= 10:
        torsion(reading, u, w0 * mu(h), building)
        reading.cases["3"] = (0, 0, 1, 0)
    return reading


def across_spectrum(reduced_frequency, n, h, r):
    """SFL, from the commentary to 8.5.2."""
    fp = 1e-5 * (191 - 9.48 * n + 1.28 * h + n * h) * (68 - 21 * r + 3 * r**2)
    sp = (0.1 * n**-0.4 - 0.0004 * math.exp(n)) * (0.84 * h - 2.12 - 0.05 * h**2)
    sp *= 0.422 + 1 / r - 0.08 / r**2
    band = (1 + 0.00473 * math.exp(1.7 * n)) * (0.065 + math.exp(1.26 - 0.63 * h))
    band *= math.exp(1.7 - 3.44 / r)
    gamma = (-0.8 + 0.06 * n + 0.0007 * math.exp(n)) * (-(h**0.34) + 0.00006 * math.exp(h))
    gamma *= 0.414 * r + 1.67 * r**-1.23
    x = reduced_frequency / fp
    return sp * band * x**gamma / ((1 - x**2) ** 2 + band * x**2)


def across_wind(reading, terrain, u, pressure, building):
    """H.2 and J.2."""
    alpha, *_, cr, number = TERRAINS[terrain]
    h, b, n = building.height, building.width, building.across_frequency
    r = building.depth / b
    gamma = cr - 0.019 * r**-2.54
    t = u / (9.8 * b * n)
    aerodynamic = (0.0025 * (1 - t**2) * t + 0.000125 * t**2) / ((1 - t**2) ** 2 + 0.029 * t**2)
    spectrum = across_spectrum(n * b / u, number, h / math.sqrt(b * building.depth), r)
    if building.damping + aerodynamic <= 0:
        return
    root = math.sqrt(math.pi * spectrum / (4 * (building.damping + aerodynamic)))

    def load(z):
        kl = 1.4 / (alpha + 0.95) * (z / h) ** (0.9 - 2 * alpha)
        return G * pressure(z) * (2 + 2 * alpha) * gamma * math.hypot(1, kl * root / gamma) * b

    reading.add_load("across", load, h)
    rms = 2.8 * pressure(h) * b / building.mass_per_height * root
    reading.values |= {"across_rms_acceleration": rms, "across_peak_acceleration": G * rms}


def torsion(reading, u, pressure, building):
    """H.3, for a solid plan."""
    h, b, d, n = building.height, building.width, building.depth, building.torsion_frequency
    ct = (0.0066 + 0.015 * (d / b) ** 2) ** 0.78
    ft = torsion_spectrum(u / (n * math.sqrt(b * d)), b, d)
    gyration_squared = (b**2 + d**2) / 12

    def load(z):
        kt = (b**2 + d**2) / (20 * gyration_squared) * (z / h) ** -0.1
        rt = kt * math.sqrt(math.pi * ft / (4 * building.damping))
        return 1.8 * G * pressure * ct * (z / h) ** 0.9 * math.hypot(1, rt) * b**2

    reading.add_load("torsion", load, h)


def torsion_spectrum(reduced, b, d):
    """FT of the AIJ's A6.5 of 2004, which stands for Figure H.3.4."""
    r = d / b
    if reduced <= 4.5:
        kt = (-1.1 * r + 0.97) / (r**2 + 0.85 * r + 3.3) + 0.17
        power = (r + 3.6) / (r**2 - 5.1 * r + 9.1) + 0.14 / r + 0.14
    elif reduced >= 6:
        kt = (0.077 * r - 0.16) / (r**2 - 0.96 * r + 0.42) + 0.35 / r + 0.095
        power = (0.44 * r**2 - 0.0064) / (r**4 - 0.26 * r**2 + 0.1) + 0.2
    else:
        low, high = torsion_spectrum(4.5, b, d), torsion_spectrum(6, b, d)
        return low * math.exp(math.log(high / low) * math.log(reduced / 4.5) / math.log(6 / 4.5))
    plan = d * (b**2 + d**2) ** 2 / (max(b, d) ** 2 * b**3)
    return 0.14 / math.pi * kt**2 * reduced ** (2 * power) * plan
