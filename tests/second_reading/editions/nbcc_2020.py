"""NBC 2020, Subsection 4.1.7, with the accelerations of Commentary I."""

import math

from tests.second_reading import mechanics, walls

RHO = 1.2929
GRAVITY = 9.8  # as in 1995. With the 9.81 of later commentaries, aW is 0.1 % lower.

# Ce = factor (z / reference)^alpha, from least to most: factor, reference, alpha, least, most
STATIC = {"open": (1.0, 10, 0.2, 0.9, math.inf), "rough": (0.7, 12, 0.3, 0.7, math.inf)}
DYNAMIC = {"open": (1.0, 10, 0.28, 1.0, 2.5), "rough": (0.5, 12.7, 0.5, 0.5, 2.5)}
ROUGHNESS = {"open": 0.08, "rough": 0.10}
SLOPE_FACTORS = {"ridge": 2.2, "escarpment": 1.3, "hill": 1.6}


def terrains(edition):
    return tuple(ROUGHNESS)


def is_dynamic(building, options):
    """4.1.7.2."""
    if options.get("procedure", "auto") != "auto":
        return options["procedure"] == "dynamic"
    frequencies = (building.frequency, building.across_frequency, building.torsion_frequency)
    lowest = min(each or 1 for each in frequencies)
    return lowest < 1 or building.height > min(60, 4 * building.width, 4 * building.depth)


def wall_coefficients(building):
    """4.1.7.5, both as sizes."""
    ratio = building.height / building.depth
    if ratio < 0.25:
        return 0.6, 0.3
    return (0.27 * (ratio + 2), 0.27 * (ratio + 0.88)) if ratio < 1 else (0.8, 0.5)


def terrain_of(site, building):
    """4.1.7.3(5)(b), without the interpolation that (c) permits."""
    if site.rough_fetch is not None and site.rough_fetch < max(1000, 20 * building.height):
        return "open"
    return site.terrain


def gust_effect(building, k, ce_h, v_h):
    """4.1.7.8(4): Cg, gp and the resonant part of sigma / mu."""
    h, w, n, beta = building.height, building.width, building.frequency, building.damping

    def spectrum(x):
        return x / ((1 + x * h / 457) * (1 + x * w / 122) * (1 + x**2) ** (4 / 3))

    background = 4 / 3 * mechanics.integrate(spectrum, 914 / h, (1, 10))
    s = math.pi / 3 / (1 + 8 * n * h / (3 * v_h)) / (1 + 10 * n * w / v_h)
    x0 = 1220 * n / v_h
    f = x0**2 / (1 + x0**2) ** (4 / 3)
    rate = n * math.sqrt(s * f / (s * f + beta * background))
    gp = mechanics.davenport_peak_factor(3600 * rate)
    cg = 1 + gp * math.sqrt(k / ce_h * (background + s * f / beta))
    return cg, gp, math.sqrt(k * s * f / (ce_h * beta))


def evaluate(edition, speed, site, building, options):
    """`speed` is the hourly mean at 10 m in open terrain."""
    dynamic, terrain = is_dynamic(building, options), terrain_of(site, building)
    laws, k = DYNAMIC if dynamic else STATIC, ROUGHNESS[terrain]
    rho = site.air_density or RHO
    h, w, d = building.height, building.width, building.depth
    q = options.get("importance_factor", 1) * options.get("basic_pressure", rho / 2 * speed**2)
    reference_speed = math.sqrt(2 * q / rho)

    def ce(z, laws=laws):
        factor, reference, alpha, least, most = laws[terrain]
        return mechanics.clamp(factor * (z / reference) ** alpha, least, most)

    def speed_up(z):
        hill = site.hill
        if "topographic_multiplier" in options:
            return options["topographic_multiplier"] - 1
        if hill is None or hill.height / (2 * hill.half_length) <= 0.1:
            return 0.0
        return walls.exponential_speed_up(hill, SLOPE_FACTORS[hill.shape], z)

    def ct(z, cg):
        """4.1.7.4(2)."""
        return (1 + speed_up(z) / cg) * (1 + speed_up(z))

    def profile(z):
        m = 1 + speed_up(z)
        on_cladding = q * ce(z, STATIC) * ct(z, 2.5) * 2.5  # 4.1.7.1(5) and 4.1.7.3(8)(b)
        return {
            "mean_speed": reference_speed * math.sqrt(ce(z)) * m,
            "turbulence_intensity": math.sqrt(k / (2 * ce(z, DYNAMIC))) / m,
            "gust_speed": math.sqrt(2 * on_cladding / rho),
            "peak_pressure": on_cladding,
            "topographic_multiplier": m,
        }

    front, back = wall_coefficients(building)
    if drag := building.drag_coefficient:
        front, back = drag * front / (front + back), drag * back / (front + back)
    cg, values = 2.0, {"force_coefficient": front + back}
    if dynamic:
        cg, _, _ = gust_effect(building, k, ce(h), reference_speed * math.sqrt(ce(h)))

        # The accelerations, unlike Cg, take the speed-up.
        top = ce(h) * (1 + speed_up(h)) ** 2
        v = reference_speed * math.sqrt(top)
        _, gp, resonance = gust_effect(building, k, top, v)
        along = resonance * 3 * q * top * (front + back)
        along /= building.density * d * (2 + laws[terrain][2])
        nw, plan = building.across_frequency, math.sqrt(w * d)
        ar = 78.5e-3 * (v / (nw * plan)) ** 3.3
        across = nw**2 * plan * ar / (building.density * GRAVITY * math.sqrt(building.damping))
        values |= {
            "along_rms_acceleration": along,
            "along_peak_acceleration": gp * along,
            "across_rms_acceleration": across,
            "across_peak_acceleration": gp * across,
        }

    def pressure(z):
        """4.1.7.3(1). By (6)(a), a low building has one reference height for Ce."""
        reference = max(h, 6) if h <= 20 and h < min(w, d) else z
        return q * ce(reference) * ct(z, cg) * cg

    leeward = -back * pressure(h / 2)
    kinks = tuple(
        reference * (limit / factor) ** (1 / alpha)
        for factor, reference, alpha, *limits in laws.values()
        for limit in limits
    )
    values["gust_factor"] = cg
    return walls.Reading(
        w, values, profile, lambda z: front * pressure(z) - leeward, leeward, kinks
    )


def load_cases(edition, speed, site, building, options, heights):
    """4.1.7.9(1)."""
    x, y = (evaluate(edition, speed, site, b, options) for b in (building, walls.turned(building)))
    along, cross = walls.storeys(x, heights), walls.storeys(y, heights)
    w, d = building.width, building.depth
    return {
        "A": walls.load_case(along, cross, 1),
        "B": walls.load_case(along, cross, 0.75, along_arm=0.15 * w),
        "C": walls.load_case(along, cross, 0.75, 0.75),
        "D": walls.load_case(along, cross, 0.56, 0.56, 0.15 * w, 0.15 * d),
    }
