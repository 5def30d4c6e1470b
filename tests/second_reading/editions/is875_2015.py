"""IS 875 (Part 3):2015. The Eurocode's s and the Australian Cfs stand in for its charts."""

import math
from dataclasses import replace

from tests.second_reading import commonwealth, mechanics
from tests.second_reading.commonwealth import row, rows
from tests.second_reading.editions import as1170_1989

HEIGHTS = row("10 15 20 30 50 100 150 200 250 300 350 400 450 500")
K2 = {
    "1": row("1.05 1.09 1.12 1.15 1.20 1.26 1.30 1.32 1.34 1.35 1.35 1.35 1.35 1.35"),
    "2": row("1.00 1.05 1.07 1.12 1.17 1.24 1.28 1.30 1.32 1.34 1.35 1.35 1.35 1.35"),
    "3": row(".91 .97 1.01 1.06 1.12 1.20 1.24 1.27 1.29 1.31 1.32 1.34 1.35 1.35"),
    "4": row(".80 .80 .80 .97 1.10 1.20 1.24 1.27 1.28 1.30 1.31 1.32 1.33 1.34"),
}
ROUGHNESS = {"1": 0.002, "2": 0.02, "3": 0.2, "4": 2.0}
# Table 3: the fetch in km, then the developed height in categories 1 to 4.
DEVELOPED = rows("""
    0.2 12 20 35 60
    0.5 20 30 55 95
    1 25 45 80 130
    2 35 65 110 190
    5 60 100 170 300
    10 80 140 250 450
    20 120 200 350 500
    50 180 300 400 500
""")
# Fig. 4: a/b, then Cf on each curve.
TALL = rows("""
    0.5 1.2 1.3 1.5 1.9 2.3
    1.0 1.1 1.2 1.4 1.6 1.8
    1.5 1.0 1.1 1.2 1.4 1.5
    2.0 1.0 1.0 1.1 1.2 1.3
    2.5 1.0 1.0 1.0 1.1 1.2
    3.0 1.0 1.0 1.0 1.0 1.1
""")  # h/b = 1, 3, 5, 10 and 20
LOW = rows("""
    0 1.15 1.15
    0.5 1.18 1.18
    1.0 1.2 1.2
    1.5 1.18 1.05
    2.0 1.1 0.98
    2.5 1.05 0.93
    3.0 1.0 0.91
""")  # h/b = 1/4 and 1/2


def across_columns(table, heading):
    headings, *columns = zip(*table, strict=True)
    return [mechanics.interpolate(heading, headings, column) for column in columns]


def force_coefficient(building):
    """7.4.2."""
    deep = building.depth / building.width
    curves = across_columns(LOW, deep) + across_columns(TALL, deep)
    return mechanics.interpolate(
        building.height / building.width, row(".25 .5 1 3 5 10 20"), curves
    )


def category(terrain, fetch, height):
    """6.3.2.4: the least rough terrain, for a structure above the developed height."""
    felt = [terrain]
    for distance, beyond in fetch:
        developed = across_columns([[0] * 5, *DEVELOPED], distance / 1000)
        if height <= developed[int(felt[-1]) - 1]:
            break
        felt.append(beyond)
    return min(felt)


def approximate_frequency(height, depth):
    return math.sqrt(depth) / (0.09 * height)


def turbulence_intensity(z, terrain):
    """6.5."""
    z = mechanics.clamp(z, 10, 500)
    smooth = 0.3507 - 0.0535 * math.log10(z / 0.002)
    rough = 0.466 - 0.1358 * math.log10(z / 2)
    return smooth + (rough - smooth) * {"1": 0, "2": 1, "3": 3, "4": 7}[terrain] / 7


def effective_length(hill):
    """The standard's 17° is taken as a slope of 0.3, where its two rules for C and Le meet."""
    return commonwealth.effective_length(hill, hill.slope > 0.3)


def topography_factor(hill, z):
    """Annex C."""
    if hill is None:
        return 1.0
    length = effective_length(hill)
    if math.degrees(math.atan(hill.slope)) <= 3 or not -1.5 <= hill.distance / length <= 2.5:
        return 1.0
    # The charts are drawn against X / Le. The fit for the lee of a hill ends at 2.
    x = hill.distance if hill.shape == "escarpment" else min(hill.distance, 2 * length)
    drawn = replace(hill, half_length=length / 2, downwind_half_length=length / 2, distance=x)
    c = min(1.2 * hill.slope, 0.36)
    return min(1 + c * commonwealth.location_factor(drawn, z, length), 1.36)


def wall_coefficients(building):
    """Table 5: the windward pressure and the size of the leeward suction."""
    short, long = sorted((building.width, building.depth))
    tall, oblong = building.height / short, long / short
    on_long_face = building.width >= building.depth
    if tall >= 6:
        windward = (0.95, 0.95 if on_long_face else 0.9, 0.85)
        leeward = (1.25, 1.85 if on_long_face else 0.85, 0.75)
        return tuple(mechanics.interpolate(oblong, (1, 1.5, 2), c) for c in (windward, leeward))
    if oblong <= 1.5:
        return (0.7, 0.2) if tall <= 0.5 else (0.7, 0.25) if tall <= 1.5 else (0.8, 0.25)
    if on_long_face:
        return 0.7, 0.25 if tall <= 0.5 else 0.3 if tall <= 1.5 else 0.4
    return 0.7 if tall <= 1.5 else 0.8, 0.1


def evaluate(speed, terrain, building, site, levels, options):
    h, b, beta = building.height, building.width, building.damping
    speed *= options.get("risk_factor", 1) * options.get("cyclone_factor", 1)
    names = ("direction_factor", "area_factor", "combination_factor")
    reduction = max(math.prod(options.get(name, 1) for name in names), 0.7)
    z0 = ROUGHNESS[terrain]

    def k3(z):
        return options.get("topographic_multiplier", topography_factor(site.hill, z))

    def mean(z):
        return speed * k3(z) * 0.1423 * math.log(mechanics.clamp(z, 10, 500) / z0) * z0**0.0706

    def gust(z):
        return speed * k3(z) * mechanics.interpolate(z, HEIGHTS, K2[terrain])

    profile = {
        "mean_speed": mean,
        "turbulence_intensity": lambda z: turbulence_intensity(z, terrain),
        "gust_speed": gust,
        "peak_pressure": lambda z: reduction * 0.6 * gust(z) ** 2,
    }
    ih, gv = turbulence_intensity(h, terrain), 3.0 if terrain in "12" else 4.0
    length = (70 if terrain == "4" else 85) * (max(h, 10) / 10) ** 0.25
    gr = math.sqrt(2 * math.log(3600 * building.frequency))
    resonance = commonwealth.resonance(building, mean(h), length)
    procedure = options.get("procedure", "auto")
    lowest = min(building.frequency, building.across_frequency, building.torsion_frequency)
    needed = h / min(b, building.depth) > 5 or lowest < 1  # 9.1
    dynamic = procedure == "dynamic" or (procedure == "auto" and needed)

    def gust_factor(s):
        """10.2."""
        if not dynamic:
            return 1.0
        bs = commonwealth.background(building, s, length)
        phi = gv * ih * math.sqrt(bs) / 2
        variance = gv**2 * bs * (1 + phi) ** 2 + (1 + (s / h) ** 2) * gr**2 * resonance
        return 1 + 2 * ih * math.sqrt(variance)

    g = gust_factor(0)
    front, rear = wall_coefficients(building)
    by_walls = not dynamic and options.get("static_coefficients") == "walls"
    cf = building.drag_coefficient or (front + rear if by_walls else force_coefficient(building))

    def pressure(z):
        return g * 0.6 * mean(z) ** 2 if dynamic else profile["peak_pressure"](z)

    kinks = list(HEIGHTS)
    if site.hill:
        le = effective_length(site.hill)
        kinks += [0.1 * le, 2 * le]
    storeys = commonwealth.along_wind(
        lambda z: cf * pressure(z),
        lambda z: cf * front / (front + rear) * pressure(z),
        b,
        levels,
        kinks,
    )
    storeys["level_factor"] = [gust_factor(s) / g for s in levels[:-1]]

    # The mean deflection is the first mode's: generalised force over generalised stiffness.
    k, m = building.mode_exponent, building.mass_per_height
    force = commonwealth.integral(lambda z: cf * b * 0.6 * mean(z) ** 2 * (z / h) ** k, 0, h, kinks)
    rms = force / (m * h / (2 * k + 1)) * 2 * ih * math.sqrt(resonance)
    values = commonwealth.roof_values(profile, h) | {
        "gust_factor": g,
        "force_coefficient": cf,
        "base_shear": storeys["shear"][0],
        "base_moment": storeys["moment"][0],
        "along_rms_acceleration": rms,
        "along_peak_acceleration": gr * rms,
    }
    nothing = [0.0] * (len(levels) - 1)
    cases = {"along": (storeys["force"], nothing, nothing)}

    reduced_speed = mean(h) / (building.across_frequency * b)
    cfs = options.get("cross_wind_spectrum")
    if cfs is None and 2 <= reduced_speed <= 16:
        intensity = turbulence_intensity(2 * h / 3, terrain)
        cfs = as1170_1989.spectrum_coefficient(reduced_speed, intensity, building)
    if cfs is not None:  # 10.3
        gh = math.sqrt(2 * math.log(3600 * building.across_frequency))
        common = gh * 0.6 * mean(h) ** 2 * b * math.sqrt(math.pi * cfs / beta)
        moment = 0.5 * common * h**2 * (1.06 - 0.06 * k)
        peak = 1.5 * common / m * (0.76 + 0.24 * k)
        storeys |= commonwealth.storey_loads(
            lambda z: 3 * moment / h**2 * z / h, levels, prefix="across_"
        )
        values |= {
            "across_base_moment": moment,
            "across_rms_acceleration": peak / gh,
            "across_peak_acceleration": peak,
        }
    if cfs is not None and dynamic:
        cases["along+across"] = (storeys["force"], storeys["across_force"], nothing)  # 10.4
    return commonwealth.Reading(values, profile, storeys, cases)
