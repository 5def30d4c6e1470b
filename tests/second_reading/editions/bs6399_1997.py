"""BS 6399-2:1997, with the amendment of 2002: the wind and the overall load."""

import math

from tests.second_reading import commonwealth, mechanics
from tests.second_reading.commonwealth import row, rows

GT = 3.44

# Rows are effective heights in m, and columns distances in km.
HEIGHTS = row("2 5 10 15 20 30 50 100 200 300")
FROM_SEA = row("0.1 0.3 1 3 10 30 100")
INTO_TOWN = row("0.1 0.3 1 3 10 30")
# Table 4: country at 0.1, 2, 10 and 100 km from the sea, then town at 2, 10 and 100 km.
SB = rows("""
    1.48 1.40 1.35 1.26 1.18 1.15 1.07
    1.65 1.62 1.57 1.45 1.50 1.45 1.36
    1.78 1.78 1.73 1.62 1.73 1.69 1.58
    1.85 1.85 1.82 1.71 1.85 1.82 1.71
    1.90 1.90 1.89 1.77 1.90 1.89 1.77
    1.96 1.96 1.96 1.85 1.96 1.96 1.85
    2.04 2.04 2.04 1.95 2.04 2.04 1.95
    2.12 2.12 2.12 2.07 2.12 2.12 2.07
""")
# Table 22.
SC = rows("""
    0.873 0.840 0.812 0.792 0.774 0.761 0.723
    1.06 1.02 0.990 0.966 0.944 0.928 0.882
    1.21 1.17 1.13 1.10 1.07 1.06 1.00
    1.28 1.25 1.21 1.18 1.15 1.13 1.08
    1.32 1.31 1.27 1.23 1.21 1.19 1.13
    1.39 1.39 1.35 1.31 1.28 1.26 1.20
    1.47 1.47 1.46 1.42 1.39 1.36 1.30
    1.59 1.59 1.59 1.57 1.54 1.51 1.43
    1.74 1.74 1.74 1.73 1.70 1.67 1.59
    1.84 1.84 1.84 1.83 1.82 1.78 1.70
""")
ST = rows("""
    0.203 0.215 0.215 0.215 0.215 0.215 0.215
    0.161 0.179 0.192 0.192 0.192 0.192 0.192
    0.137 0.154 0.169 0.175 0.178 0.178 0.178
    0.131 0.141 0.156 0.167 0.171 0.171 0.171
    0.127 0.132 0.145 0.157 0.163 0.164 0.166
    0.120 0.122 0.132 0.145 0.155 0.159 0.159
    0.112 0.113 0.117 0.125 0.135 0.145 0.149
    0.097 0.100 0.100 0.100 0.110 0.120 0.132
    0.075 0.075 0.075 0.078 0.083 0.093 0.111
    0.065 0.065 0.065 0.067 0.068 0.080 0.092
""")
# Table 23.
TC = rows("""
    0.695 0.653 0.619 0.596 0.576 0.562
    0.846 0.795 0.754 0.725 0.701 0.684
    0.929 0.873 0.828 0.796 0.770 0.751
    0.969 0.911 0.863 0.831 0.803 0.783
    0.984 0.935 0.886 0.853 0.824 0.804
    0.984 0.965 0.915 0.880 0.851 0.830
    0.984 0.984 0.947 0.912 0.881 0.859
    0.984 0.984 0.984 0.948 0.917 0.894
    0.984 0.984 0.984 0.980 0.947 0.924
    0.984 0.984 0.984 0.984 0.964 0.940
""")
TT = rows("""
    1.92 1.93 1.93 1.93 1.93 1.93
    1.41 1.60 1.63 1.63 1.63 1.63
    1.16 1.34 1.50 1.52 1.52 1.52
    1.04 1.22 1.38 1.47 1.47 1.47
    1.00 1.17 1.35 1.44 1.45 1.45
    1.00 1.06 1.21 1.33 1.43 1.43
    1.00 1.00 1.12 1.24 1.38 1.42
    1.00 1.00 1.00 1.14 1.28 1.38
    1.00 1.00 1.00 1.07 1.19 1.31
    1.00 1.00 1.00 1.04 1.14 1.24
""")


def look_up(table, distances, distance, height):
    column = [mechanics.interpolate(distance, distances, each) for each in table]
    return mechanics.interpolate(height, HEIGHTS[: len(table)], column)


def distances(terrain, fetch):
    """In km upwind: to the sea, and to the edge of the town."""
    stretches = [(0.0, terrain), *fetch]
    sea = min((x for x, ground in stretches if ground == "sea"), default=math.inf)
    edge = min((x for x, ground in stretches if ground != "town"), default=math.inf)
    return sea / 1000, edge / 1000


def speed_up(hill, z):
    """The effective slope times s."""
    if hill is None or hill.slope < 0.05:
        return 0.0
    length = commonwealth.effective_length(hill, hill.slope > 0.3)
    return min(hill.slope, 0.3) * commonwealth.location_factor(hill, z, length)


def reference_height(z, building):
    """2.2.3.2, with strips of no thickness in the middle."""
    h, b = building.height, building.width
    if h <= b:
        return h
    return b if z <= b else h if z >= h - b else z


def evaluate(speed, terrain, building, site, levels, options):
    h, b = building.height, building.width
    for name in ("altitude", "direction", "season", "probability"):
        speed *= options.get(f"{name}_factor", 1)
    sea, edge = distances(terrain, site.fetch)
    town, directional = terrain == "town", options.get("method") == "directional"

    def effective(z):
        return max(z - site.displacement, 0.4 * z) if town else z

    def sc_tc(z):
        he = effective(z)
        return look_up(SC, FROM_SEA, sea, he) * (look_up(TC, INTO_TOWN, edge, he) if town else 1)

    def intensity(z):
        he = effective(z)
        flat = look_up(ST, FROM_SEA, sea, he) * (look_up(TT, INTO_TOWN, edge, he) if town else 1)
        return flat / multiplier(z) if directional else flat  # Sh raises only the mean

    def multiplier(z):
        rule = 1 + (2 if directional else 1.2) * speed_up(site.hill, z)
        return options.get("topographic_multiplier", rule)

    def gust(z):
        if directional:
            return speed * sc_tc(z) * multiplier(z) * (1 + GT * intensity(z))  # Eq. 29
        if effective(z) > 100:
            sb = sc_tc(z) * (1 + GT * intensity(z))
        elif town and edge >= 2:
            sb = look_up([each[4:] for each in SB], (2, 10, 100), sea, effective(z))
        else:
            sb = look_up([each[:4] for each in SB], (0.1, 2, 10, 100), sea, effective(z))
        return speed * multiplier(z) * sb

    profile = {
        "mean_speed": lambda z: speed * multiplier(z) * sc_tc(z),
        "turbulence_intensity": intensity,
        "gust_speed": gust,
        "peak_pressure": lambda z: 0.613 * gust(z) ** 2,
    }

    def size_effect(level):
        """Annex F, for the face above a level, as a share of the load on one of 5 m."""

        def gust(diagonal):
            duration = 4.5 * diagonal / profile["mean_speed"](h)
            return 1 + min(GT, 0.42 * math.log(3600 / duration)) * intensity(h)

        return min(1.0, gust(math.hypot(h - level, b)) / gust(5)) ** 2

    kb = options.get("building_type_factor", 1 / (32 * building.damping) if building.damping else 1)
    cr = kb * (h / 0.1) ** 0.75 / (800 * math.log10(h / 0.1))  # Eq. C.2
    first_issue = options.get("wall_coefficients") == "1997"
    front, rear = (
        mechanics.interpolate(building.depth / h, (1, 4), ends)
        for ends in (((0.8, 0.6), (0.3, 0.1)) if first_issue else ((0.85, 0.6), (0.5, 0.5)))
    )
    cf = building.drag_coefficient or front + rear
    factor = 0.85 * (1 + cr) * size_effect(0)  # Eq. 7

    def pressure(z):
        return factor * profile["peak_pressure"](reference_height(z, building))

    hd = site.displacement if town else 0
    kinks = [b, h - b, hd / 0.6, *(min(he + hd, he / 0.4) for he in HEIGHTS)]
    if site.hill:
        length = commonwealth.effective_length(site.hill, site.hill.slope > 0.3)
        kinks += [0.1 * length, 2 * length]
    storeys = commonwealth.along_wind(
        lambda z: cf * pressure(z),
        lambda z: cf * front / (front + rear) * pressure(z),
        b,
        levels,
        kinks,
    )
    storeys["level_factor"] = [size_effect(s) / size_effect(0) for s in levels[:-1]]
    values = commonwealth.roof_values(profile, h) | {
        "gust_factor": 1 + cr,
        "force_coefficient": cf,
        "base_shear": storeys["shear"][0],
        "base_moment": storeys["moment"][0],
    }
    return commonwealth.Reading(values, profile, storeys)
