"""ASCE 7-98 to 7-22, directional procedure. Clause numbers are those of 7-22."""

import math

from tests.second_reading import mechanics, walls
from tests.second_reading.mechanics import FOOT

RHO = 2 * 0.613
FLOOR = 15 * FOOT

# alpha, zg (ft), mean factor, mean exponent
PROFILES = {
    "A": (5.0, 1500, 0.30, 1 / 3),
    "B": (7.0, 1200, 0.45, 1 / 4),
    "C": (9.5, 900, 0.65, 1 / 6.5),
    "D": (11.5, 700, 0.80, 1 / 9),
}
PROFILES_22 = {
    "B": (7.5, 3280, 0.47, 1 / 4.5),
    "C": (9.8, 2460, 0.66, 1 / 6.4),
    "D": (11.5, 1935, 0.78, 1 / 8),
}
# c, l (ft), epsilon, zmin (ft)
TURBULENCE = {
    "A": (0.45, 180, 1 / 2, 60),
    "B": (0.30, 320, 1 / 3, 30),
    "C": (0.20, 500, 1 / 5, 15),
    "D": (0.15, 650, 1 / 8, 7),
}
SLOPE_FACTORS = {
    "ridge": {"A": 1.30, "B": 1.30, "C": 1.45, "D": 1.55},
    "escarpment": {"A": 0.75, "B": 0.75, "C": 0.85, "D": 0.95},
    "hill": {"A": 0.95, "B": 0.95, "C": 1.05, "D": 1.15},
}
PERIODS = {"steel-frame": (22.2, 0.8), "concrete-frame": (43.5, 0.9), "other": (75, 1)}


def terrains(edition):
    return "ABCD" if edition == "asce7-98" else "BCD"


def speed_up(edition, site, z):
    """The square root of Kzt. 26.8.1, whose first condition was seen from 7-10 on."""
    hill = site.hill
    least = 18 if site.terrain in "AB" else 4.5
    if hill is None or hill.height / hill.half_length < 0.2 or hill.height < least:
        return 1.0
    upper_half = -hill.half_length <= hill.distance <= hill.downwind_half_length
    if edition[-2:] in ("10", "16", "22") and hill.shape != "escarpment" and not upper_half:
        return 1.0
    return 1 + walls.exponential_speed_up(hill, SLOPE_FACTORS[hill.shape][site.terrain], z)


def approximate_frequency(building, options):
    """26.11.3, or None beyond its limits."""
    if building.height > 300 * FOOT or building.height >= 4 * building.depth:
        return None
    factor, exponent = PERIODS[options.get("structure", "other")]
    return factor / (building.height / FOOT) ** exponent


def is_rigid(building, options):
    """26.2 and 26.11.2. The leave to call a low-rise building rigid serves for want of data."""
    modes = (building.frequency, building.across_frequency, building.torsion_frequency)
    if any(n is not None and n < 1 for n in modes):
        return False
    if building.frequency or building.height <= min(60 * FOOT, building.width, building.depth):
        return True
    return approximate_frequency(building, options) >= 1


def evaluate(edition, speed, site, building, options):
    """`speed` is the 3 s gust at 10 m in exposure C."""
    newest = edition == "asce7-22"
    alpha, zg_feet, b_bar, alpha_bar = (PROFILES_22 if newest else PROFILES)[site.terrain]
    c, l_feet, epsilon, zmin_feet = TURBULENCE[site.terrain]
    zg, zmin = zg_feet * FOOT, zmin_feet * FOOT
    rho = site.air_density or RHO
    h, b, d = building.height, building.width, building.depth
    n = building.frequency or approximate_frequency(building, options)
    rigid = is_rigid(building, options)

    # 7-22 moves Kd from the velocity pressure to the design pressure.
    kd = options.get("direction_factor", 1)
    ke = math.exp(-0.000119 * options.get("ground_elevation", 0))
    on_q = options.get("importance_factor", 1) * ke * (1 if newest else kd)
    on_p = kd if newest else 1

    def multiplier(z):
        return options.get("topographic_multiplier") or speed_up(edition, site, z)

    def gust(z):
        kz = (2.41 if newest else 2.01) * (mechanics.clamp(z, FLOOR, zg) / zg) ** (2 / alpha)
        return speed * math.sqrt(kz) * multiplier(z)

    def q(z):
        return on_q * rho / 2 * gust(z) ** 2

    def profile(z):
        held = max(z, min(FLOOR, zmin))
        return {
            "mean_speed": b_bar * (held / 10) ** alpha_bar * speed,  # Eq. 26.11-16
            "turbulence_intensity": c * (10 / held) ** (1 / 6),  # Eq. 26.11-7
            "gust_speed": gust(z),
            "peak_pressure": q(z),
            "topographic_multiplier": multiplier(z),
        }

    z_bar = max(0.6 * h, zmin)
    v, i = profile(z_bar)["mean_speed"], profile(z_bar)["turbulence_intensity"]
    length = l_feet * FOOT * (z_bar / 10) ** epsilon  # Eq. 26.11-9
    background = 3.4 / math.sqrt(1 + 0.63 * ((b + h) / length) ** 0.63)  # gQ Q
    n1 = n * length / v  # Eq. 26.11-14
    rn = 7.47 * n1 / (1 + 10.3 * n1) ** (5 / 3)  # Eq. 26.11-13
    rh, rb, rl = (mechanics.admittance(size * n / v) for size in (4.6 * h, 4.6 * b, 15.4 * d))
    r = math.sqrt(rn * rh * rb * (0.53 + 0.47 * rl) / building.damping)  # Eq. 26.11-12
    resonant = 0 if rigid else mechanics.davenport_peak_factor(3600 * n) * r  # gR R
    peak = 1 + 1.7 * i * math.hypot(background, resonant)
    factor = 0.925 * peak / (1 + 1.7 * 3.4 * i)  # Eqs 26.11-6 and 26.11-10
    if rigid and options.get("rigid_gust_factor") == "0.85":
        factor = 0.85

    eccentricity = 0.15 * b
    if not rigid and "mass_eccentricity" in options:
        moments = math.hypot(background * eccentricity, resonant * options["mass_eccentricity"])
        eccentricity = (eccentricity + 1.7 * i * moments) / peak  # Eq. 27.3-4

    # Figure 27.3-1. A drag coefficient scales both walls, each at its own height.
    suction = mechanics.leeward_suction(building)
    cf, xi = building.drag_coefficient or 0.8 + suction, building.mode_exponent
    on_walls = on_p * factor * cf / (0.8 + suction)
    leeward = -on_walls * suction * q(h)

    def net(z):
        return on_walls * 0.8 * q(z) - leeward  # Eq. 27.3-1

    modal_mass = building.mass_per_height * h / (2 * xi + 1)
    k = 1.65 ** (1 / alpha) / (1 / alpha + xi + 1)
    rms = 0.85 * rho * b * h * cf * v**2 * i * k * r / modal_mass
    values = {"gust_factor": factor, "force_coefficient": cf}
    if building.frequency:  # an estimate serves only for the loads
        values["along_rms_acceleration"] = rms
        # The commentary's 0.5772 is taken as the 0.577 of Eq. 26.11-11.
        values["along_peak_acceleration"] = mechanics.davenport_peak_factor(3600 * n) * rms
    return walls.Reading(b, values, profile, net, leeward, (FLOOR, zg), {"e": eccentricity})


def load_cases(edition, speed, site, building, options, heights):
    """Figure 27.3-8, with the eccentricity of 27.3.5 for each principal axis."""
    if edition == "asce7-98":
        return {}
    x, y = (evaluate(edition, speed, site, b, options) for b in (building, walls.turned(building)))
    along, cross = walls.storeys(x, heights), walls.storeys(y, heights)
    return {
        "1": walls.load_case(along, cross, 1),
        "2": walls.load_case(along, cross, 0.75, along_arm=x.working["e"]),
        "3": walls.load_case(along, cross, 0.75, 0.75),
        "4": walls.load_case(along, cross, 0.563, 0.563, x.working["e"], y.working["e"]),
    }
