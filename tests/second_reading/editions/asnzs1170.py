"""AS/NZS 1170.2: 2002, 2011 as amended in 2012, and 2021. Clause numbers are those of 2011."""

import math

from tests.second_reading import commonwealth, mechanics
from tests.second_reading.commonwealth import row
from tests.second_reading.editions import as1170_1989
from tests.second_reading.editions.as1170_1989 import HEIGHTS, INTENSITY

RHO = 1.2

# Table 4.1.
GUST = {
    "1": row(".99 1.05 1.12 1.16 1.19 1.22 1.24 1.25 1.27 1.29 1.31 1.32 1.34 1.35 1.37 1.38"),
    "2": row(".91 .91 1.00 1.05 1.08 1.12 1.16 1.18 1.22 1.24 1.27 1.29 1.31 1.32 1.35 1.37"),
    "3": row(".83 .83 .83 .89 .94 1.00 1.04 1.07 1.12 1.16 1.21 1.24 1.27 1.29 1.32 1.35"),
    "4": row(".75 .75 .75 .75 .75 .80 .85 .90 .98 1.03 1.11 1.16 1.20 1.23 1.28 1.31"),
}
GUST_2021 = GUST | {
    "1": row(".97 1.01 1.08 1.12 1.14 1.18 1.21 1.23 1.27 1.31 1.36 1.39"),
    "2.5": row(".87 .87 .92 .97 1.01 1.06 1.10 1.13 1.17 1.20 1.24 1.27"),
}
# Table 6.1, whose lowest row from 2011 is for 5 m and below.
INTENSITY_2011 = {category: [cells[1], *cells[1:]] for category, cells in INTENSITY.items()}
INTENSITY_2021 = INTENSITY_2011 | {
    "1": row(".128 .128 .117 .112 .109 .104 .101 .099 .095 .092 .089 .087"),
    "2.5": row(".234 .234 .211 .201 .193 .183 .176 .170 .158 .149 .134 .123"),
}
CYCLONE_GUST = {
    "2": row(".90 .95 1.00 1.07 1.13 1.20 1.25 1.29 1.35 1.40"),
    "3": row(".80 .80 .89 .95 1.05 1.15 1.25 1.29 1.35 1.40"),
}


def look_up(table, category, z):
    if category not in table:
        middle = float(category)
        below, above = str(math.floor(middle)), str(math.ceil(middle))
        return (look_up(table, below, z) + look_up(table, above, z)) / 2
    value = mechanics.interpolate(z, HEIGHTS[: len(table[category])], table[category])
    # The later editions end at 200 m. Windlex continues them in proportion to the tables of 2002.
    if z > 200 and len(table[category]) == HEIGHTS.index(200) + 1:
        older = GUST if table is GUST_2021 else INTENSITY
        return value * look_up(older, category, z) / look_up(older, category, 200)
    return value


def terrain_shares(year, terrain, fetch, z, height):
    """4.2.3: pairs of a category and its share of the averaging distance."""
    categories = [terrain, *(category for _, category in fetch)]
    if year == 2002:
        reach = 1000 if height < 50 else 2000 if height <= 100 else 3000 if height <= 200 else 4000
        changes = []
        for (distance, beyond), nearer in zip(fetch, categories, strict=False):
            z0 = 2 * 10 ** (max(float(beyond), float(nearer)) - 4)
            changes.append(distance - z0 * (z / (0.3 * z0)) ** 1.25)
    else:
        reach = max(500, 40 * z)
        changes = [distance - 20 * z for distance, _ in fetch]
    shares, start = [], 0.0
    for category, change in zip(categories, [*changes, reach], strict=True):
        end = mechanics.clamp(change, start, reach)
        shares.append((category, (end - start) / reach))
        start = end
    return shares


def hill_multiplier(hill, z):
    """4.4.2."""
    if hill is None or hill.slope < 0.05:
        return 1.0
    l1 = max(0.36 * hill.half_length, 0.4 * hill.height)
    l2 = (10 if hill.shape == "escarpment" and hill.distance > 0 else 4) * l1
    nearness = max(1 - abs(hill.distance) / l2, 0)
    if hill.slope > 0.45 and 0 <= hill.distance <= hill.height / 4 and z <= hill.height / 10:
        return 1 + 0.71 * nearness
    return 1 + hill.height / (3.5 * (z + l1)) * nearness


def least_hill(year, height, options):
    """4.4.2 of 2021: the height below which a hill is ignored."""
    if year != 2021:
        return 0
    return min(0.4 * height, 5) if options.get("amendment") == "2" else 10


def ground_level(hill, x):
    """Above the hill's foot, with straight flanks."""
    if x <= 0:
        return max(hill.height + x * hill.slope, 0)
    if hill.shape == "escarpment":
        return hill.height
    return max(hill.height - x * hill.height / (2 * hill.downwind_half_length), 0)


def steepest_gradient(hill, radius):
    """4.3.2 of 2021: the average gradient to a building anywhere in the sector, metre by metre."""
    here = ground_level(hill, hill.distance)
    gaps = [*range(1, math.ceil(radius)), radius]
    return max(abs(here - ground_level(hill, hill.distance - gap)) / gap for gap in gaps)


def shielding_multiplier(year, site, height):
    """4.3."""
    upwind = site.neighbours
    if upwind is None or upwind.count == 0 or upwind.height < height:
        return 1.0
    if (year == 2021 and height > 25) or (
        site.hill and steepest_gradient(site.hill, 20 * height) > 0.2
    ):
        return 1.0
    s = height * (10 / upwind.count + 5) / math.sqrt(upwind.height * upwind.width)
    return mechanics.interpolate(s, (1.5, 3, 6, 12), (0.7, 0.8, 0.9, 1.0))


def evaluate(year, speed, terrain, building, site, levels, options):
    h, b, zeta = building.height, building.width, building.damping
    gv, addend = (3.7, 0) if year == 2002 else (3.4, 1.2)
    gusts = GUST_2021 if year == 2021 else GUST
    intensities = {2002: INTENSITY, 2011: INTENSITY_2011, 2021: INTENSITY_2021}[year]
    first_mode = min(building.frequency, building.across_frequency, building.torsion_frequency)
    cyclone, a0 = site.cyclone and year == 2002, options.get("region") == "A0"
    shielding = shielding_multiplier(year, site, h)
    speed *= options.get("direction_factor", 1) * options.get("climate_factor", 1) * shielding
    kc = options.get("combination_factor", 1)

    def averaged(table, z):
        return sum(
            share * look_up(table, ("2" if float(c) <= 2 else "3") if cyclone else c, z)
            for c, share in terrain_shares(year, terrain, site.fetch, max(z, 3), h)
        )

    def intensity(z):
        return averaged(intensities, z)

    def topography(z):
        counts = site.hill and site.hill.height >= least_hill(year, h, options)
        mh = hill_multiplier(site.hill, z) if counts else 1.0
        return options.get("topographic_multiplier", 0.5 + 0.5 * mh if a0 else mh)

    def gust(z):
        if a0:
            return speed * topography(z) * look_up(gusts, "2", min(z, 100))
        return speed * topography(z) * averaged(CYCLONE_GUST if cyclone else gusts, z)

    def pressure(z):
        return RHO / 2 * gust(z) ** 2

    def peak_factor(frequency):
        return math.sqrt(addend + 2 * math.log(600 * frequency))

    profile = {
        "mean_speed": lambda z: gust(z) / (1 + gv * intensity(z)),
        "turbulence_intensity": intensity,
        "gust_speed": gust,
        "peak_pressure": pressure,
    }
    ih, mean, roof = intensity(h), profile["mean_speed"](h), pressure(h)
    length, gr = 85 * (h / 10) ** 0.25, peak_factor(building.frequency)
    resonance = commonwealth.resonance(building, mean, length)

    def dynamic_factor(s):
        """Eq. 6.2(1)."""
        if first_mode > 1:
            return 1.0
        variance = gv**2 * commonwealth.background(building, s, length)
        variance += (1 + (s / h) ** 2) * gr**2 * resonance
        factor = (1 + 2 * ih * math.sqrt(variance)) / (1 + 2 * gv * ih)
        return max(factor, 1.0) if building.frequency > 1 else factor

    cdyn, drag = dynamic_factor(0), building.drag_coefficient
    suction = mechanics.leeward_suction(building)
    scale = drag / (0.8 + suction) if drag else 1

    def windward(z):
        return kc * cdyn * scale * 0.8 * pressure(z)

    def net(z):
        return windward(z) + kc * cdyn * scale * suction * roof

    kinks = [*HEIGHTS, *([site.hill.height / 10] if site.hill else [])]
    storeys = commonwealth.along_wind(net, windward, b, levels, kinks)
    storeys["level_factor"] = [dynamic_factor(s) / cdyn for s in levels[:-1]]
    moment = storeys["moment"][0]
    mean_moment = moment / (cdyn * (1 + 2 * gv * ih))
    m = building.mass_per_height
    rms = 3 / (m * h**2) * mean_moment * 2 * ih * math.sqrt(resonance)  # G2
    values = commonwealth.roof_values(profile, h) | {
        "gust_factor": cdyn,
        "force_coefficient": drag or 0.8 + suction,
        "base_shear": storeys["shear"][0],
        "base_moment": moment,
        "along_rms_acceleration": rms,
        "along_peak_acceleration": gr * rms,
    }

    reduced_speed = mean / (building.across_frequency * b)
    cfs = options.get("cross_wind_spectrum")
    if cfs is None and 2 <= reduced_speed <= 16:
        cfs = as1170_1989.spectrum_coefficient(reduced_speed, intensity(2 * h / 3), building)
    if cfs is not None:
        gc, k = peak_factor(building.across_frequency), building.mode_exponent
        common = gc * b * RHO / 2 * mean**2 * (0.76 + 0.24 * k) * math.sqrt(math.pi * cfs / zeta)
        across_moment = 0.5 * common * h**2 * 3 / (k + 2)  # Eq. 6.3(3)
        storeys |= commonwealth.storey_loads(
            lambda z: 1.5 * common * (z / h) ** k, levels, prefix="across_"
        )
        values |= {
            "across_base_moment": across_moment,
            "across_rms_acceleration": 1.5 * common / m / gc,
            "across_peak_acceleration": 1.5 * common / m,  # G3
            "combined_base_moment": mean_moment + math.hypot(moment - mean_moment, across_moment),
        }

    cases = {}
    if year > 2002:  # 2.5.4, and Tables 6.3(A) and (B) of 2021
        shares = {"along": (1, 0)}
        if year == 2021 and cfs is not None and first_mode <= 1:
            shares |= {"along+across": (1, 0.8), "across+along": (0.8, 1)}
        offset = 0.2 * b if h > 70 else 0
        for name, (along, cross) in shares.items():
            cases[name] = (
                [along * f for f in storeys["force"]],
                [cross * f for f in storeys.get("across_force", storeys["force"])],
                [along * offset * f for f in storeys["force"]],
            )
    return commonwealth.Reading(values, profile, storeys, cases)
