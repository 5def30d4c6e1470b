"""EN 1991-1-4:2005+A1:2010 with the recommended values. Equation numbers are its own."""

import math
from dataclasses import replace

from tests.second_reading import mechanics, walls
from tests.second_reading.editions.env1991_1995 import own_force_coefficient

RHO = 1.25

# z0, zmin
TERRAINS = {"0": (0.003, 1), "I": (0.01, 1), "II": (0.05, 2), "III": (0.3, 5), "IV": (1.0, 10)}


def terrains(edition):
    return tuple(TERRAINS)


def polynomial(x, *coefficients):
    return sum(each * x**power for power, each in enumerate(reversed(coefficients)))


def effective_length(hill):
    return max(2 * hill.half_length, hill.height / 0.3)  # Table A.2


def location_factor(hill, z):
    """s of A.3. A slope is twice as long as the half length."""
    le, x = effective_length(hill), hill.distance
    t = z / le
    if t > 2:
        return 0.0
    crest = polynomial(t, 0.1552, -0.8575, 1.8133, -1.9115, 1.0124)
    if x <= 0:
        ratio = x / (2 * hill.half_length)
        decay = polynomial(t, 0.3542, -1.0577, 2.6456)
        return crest * math.exp(decay * ratio) if ratio >= -1.5 else 0.0
    if hill.shape != "escarpment":
        ratio = x / (2 * hill.downwind_half_length)
        decay = polynomial(t, -0.3056, 1.0212, -1.7637)
        return crest * math.exp(decay * ratio) if ratio <= 2 else 0.0
    if x / le > 3.5:
        return 0.0
    w = math.log10(max(t, 0.1))
    behind = polynomial(
        math.log10(max(x / le, 0.1)),
        polynomial(w, -1.3420, -0.8222, 0.4609, -0.0791),
        polynomial(w, -1.0196, -0.8910, 0.5343, -0.1156),
        polynomial(w, 0.8030, 0.4236, -0.5738, 0.1606),
    )
    return mechanics.interpolate(x / le, (0, 0.1), (crest, behind))


def orography(hill, z):
    slope = 0 if hill is None else hill.height / (2 * hill.half_length)
    return 1.0 if slope < 0.05 else 1 + 2 * min(slope, 0.3) * location_factor(hill, z)


def reference_height(building, z):
    """Figure 7.4, with the strips in the middle made infinitely thin."""
    h, b = building.height, building.width
    if z <= b:
        return min(b, h)
    return h if z >= h - b else z


def category(own, fetch):
    """A.2, Procedure 1. `fetch` has pairs of a distance and a category."""
    near = [each for distance, each in fetch if distance < (2000 if each == "0" else 1000)]
    return min([own, *near], key=list(TERRAINS).index)


def neighbour_height(h_low, h_high, d_large, x):
    """zn of Eq. A.14, which may only raise a reference height. 0 where it has no effect."""
    r = h_high if h_high <= 2 * d_large else 2 * d_large
    if h_low > h_high / 2 or x >= 2 * r:
        return 0.0
    if x <= r or h_low > r / 2:
        return r / 2
    return (r - (1 - 2 * h_low / r) * (x - r)) / 2


def wall_coefficients(building):
    """Table 7.1, zones D and E, both as sizes."""
    rows = ((0.7, 0.8, 0.8), (0.3, 0.5, 0.7))
    return [mechanics.interpolate(building.height / building.depth, (0.25, 1, 5), r) for r in rows]


def peak_factor(rate):
    return max(3, mechanics.davenport_peak_factor(600 * max(rate, 0.08), 0.6))  # Eq. B.4


def evaluate(edition, speed, site, building, options, zn=0.0):
    """`speed` is the 50-year 10 min mean at 10 m in category II."""
    z0, zmin = TERRAINS[site.terrain]
    rho = site.air_density or RHO
    h, b, d = building.height, building.width, building.depth
    n = building.frequency or 46 / h  # Eq. F.2
    seven = options.get("peak_multiplier", 7)

    def reduced_variate(period):
        return 1 - options.get("probability_shape", 0.2) * math.log(-math.log(1 - 1 / period))

    ratio = reduced_variate(options.get("return_period", 50)) / reduced_variate(50)
    vb = speed * ratio ** options.get("probability_exponent", 0.5)  # Eq. 4.2
    for name in ("direction_factor", "season_factor", "altitude_factor"):
        vb *= options.get(name, 1)

    hdis = min(site.displacement_height, 0.6 * h) if site.terrain == "IV" else 0  # A.5

    def held(z):
        return max(z - hdis, zmin)

    def orography_factor(z):
        return options.get("topographic_multiplier") or orography(site.hill, z)

    def profile(z):
        co = orography_factor(z)
        log = math.log(held(z) / z0)
        mean = 0.19 * (z0 / 0.05) ** 0.07 * log * co * vb  # Eqs 4.3 to 4.5
        # Eq. 4.7
        intensity = options.get("turbulence_factor", 1) / (orography_factor(max(z, zmin)) * log)
        return {
            "mean_speed": mean,
            "turbulence_intensity": intensity,
            "gust_speed": mean * math.sqrt(1 + seven * intensity),
            "peak_pressure": (1 + seven * intensity) * rho / 2 * mean**2,  # Eq. 4.8
            "topographic_multiplier": co,
        }

    def qp(z):
        return profile(max(z, zn))["peak_pressure"]

    method = options.get("force_method", "auto")
    drag = building.drag_coefficient
    if method == "coefficient" or (method == "auto" and h / d > 5):
        front, back = drag or own_force_coefficient(building), 0
    else:
        zones = wall_coefficients(building)
        correlation = mechanics.interpolate(h / d, (1, 5), (0.85, 1))
        front, back = (each * (drag / sum(zones) if drag else correlation) for each in zones)
    cf = front + back
    kinks = [b, h - b, zmin, zmin + hdis, zn]
    if site.hill:
        kinks += [0.1 * effective_length(site.hill), 2 * effective_length(site.hill)]

    zs = max(0.6 * h, zmin)
    vm, iv = profile(zs)["mean_speed"], profile(zs)["turbulence_intensity"]
    length = 300 * (held(zs) / 200) ** (0.67 + 0.05 * math.log(z0))  # Eq. B.1
    fl = n * length / vm
    spectrum = 6.8 * fl / (1 + 10.2 * fl) ** (5 / 3)  # Eq. B.2
    mass, zeta = building.mass_per_height, building.mode_exponent
    structural = 2 * math.pi * building.damping
    aerodynamic = cf * rho * b * vm / (2 * n * mass)  # Eq. F.18
    decrement = structural + (aerodynamic if options.get("aerodynamic_damping", True) else 0)
    if options.get("procedure", "B") == "B":
        b2 = 1 / (1 + 0.9 * ((b + h) / length) ** 0.63)  # Eq. B.3
        size = mechanics.admittance(4.6 * h * n / vm) * mechanics.admittance(4.6 * b * n / vm)
        log = math.log(zs / z0)
        mode = (2 * zeta + 1) * ((zeta + 1) * (log + 0.5) - 1) / ((zeta + 1) ** 2 * log)  # B.12
        if hdis or (site.hill and (orography_factor(0), orography_factor(h)) != (1, 1)):  # Eq. B.11
            mode = mechanics.integrate(
                lambda z: profile(z)["mean_speed"] ** 2 * (z / h) ** zeta, h, kinks
            ) / (vm**2 * mechanics.integrate(lambda z: (z / h) ** (2 * zeta), h))
    else:
        b2 = 1 / (1 + 1.5 * math.hypot(b / length, h / length, b * h / length**2))  # Eq. C.1
        # The means of the mode shape and of its square give each column of Table C.1.
        mean, square = (mechanics.integrate(lambda s, k=k: s**k, 1) for k in (zeta, 2 * zeta))
        gz, mode = mean**2 / (2 * square), mean / square
        y, z = 11.5 * b * n / vm / 2, gz * 11.5 * h * n / vm
        size = 1 / (1 + math.hypot(y, z, 2 * y * z / math.pi))  # Eq. C.3
    r2 = math.pi**2 * spectrum * size / (2 * decrement)  # Eqs B.6 and C.2
    kp = peak_factor(n * math.sqrt(r2 / (b2 + r2)))
    factor = (1 + 2 * kp * iv * math.sqrt(b2 + r2)) / (1 + seven * iv)  # Eq. 6.1
    if options.get("structural_factor") == "1" and (h < 15 or h < min(100, 4 * d)):
        factor = 1  # 6.2(1)
    factor = max(factor, options.get("least_structural_factor", 0))
    rms = cf * rho * b * iv * vm**2 * math.sqrt(r2) * mode / mass  # Eqs B.10 and C.4

    leeward = -factor * back * qp(h) if back else None

    def net(z):
        return factor * front * qp(reference_height(building, z)) - (leeward or 0)

    strouhal = mechanics.interpolate(
        d / b, (1, 2, 3, 3.5, 5, 10), (0.12, 0.06, 0.06, 0.15, 0.11, 0.09)
    )
    scruton = 2 * structural * mass / (rho * b**2)  # Eq. E.4
    galloping = 10  # E.2.2(1), where Table E.7 has none
    if 1 / 3 <= d / b <= 2:
        plans = (1 / 3, 1 / 2, 2 / 3, 1, 1.5, 2)
        galloping = mechanics.interpolate(d / b, plans, (0.4, 0.7, 1, 1.2, 1.7, 2))
    working = {
        "St": strouhal,
        "vcrit": b * (building.across_frequency or n) / strouhal,  # Eq. E.2
        "1.25 vm": 1.25 * profile(h)["mean_speed"],  # Eq. E.1
        "Sc": scruton,
        "vCG": 2 * scruton / galloping * (building.across_frequency or n) * b,  # Eq. E.18
    }
    values = {"gust_factor": factor, "force_coefficient": cf}
    if building.frequency:  # an estimate serves only for the loads
        values |= {"along_rms_acceleration": rms, "along_peak_acceleration": peak_factor(n) * rms}
    return walls.Reading(b, values, profile, net, leeward, tuple(kinks), working)


def load_cases(edition, speed, site, building, options, heights):
    """7.1.2: the windward triangle has half the force, a sixth of the width off centre."""
    reading = evaluate(edition, speed, site, building, options)
    whole = walls.storeys(reading, heights)
    cases = {"full": walls.load_case(whole, whole, 1)}

    def windward(z):
        if reading.leeward is not None:
            return reading.net(z) + reading.leeward
        front, back = wall_coefficients(building)  # which divide up the force coefficient
        return reading.net(z) * front / (front + back)

    front = replace(reading, net=lambda z: windward(z) / 2)
    both = replace(reading, net=lambda z: reading.net(z) - windward(z) / 2)
    twist = walls.load_case(walls.storeys(front, heights), whole, 1, 0, building.width / 6)
    cases["torsional"] = walls.load_case(walls.storeys(both, heights), whole, 1) | {
        key: twist[key] for key in ("base_torque", "torque", "floor_torque")
    }
    return cases
