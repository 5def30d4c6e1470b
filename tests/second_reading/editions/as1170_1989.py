"""AS 1170.2-1989: Eqs 3-14.

The hourly means are recalled from that edition. The intensities, and the recalled polynomials that
stand in for the charts of Cfs, are those of AS/NZS 1170.2:2002.
"""

import math

from tests.second_reading import mechanics

RHO = 1.2
GV = 3.7


def _row(text):
    return [float(cell) for cell in text.split()]


HEIGHTS = _row("3 5 10 15 20 30 40 50 75 100 150 200 250 300 400 500")
MEAN = {
    "1": _row(".61 .65 .71 .74 .77 .80 .83 .85 .89 .92 .97 1.00 1.03 1.06 1.10 1.14"),
    "2": _row(".48 .53 .60 .64 .66 .70 .74 .76 .81 .84 .89 .93 .96 .99 1.04 1.08"),
    "3": _row(".38 .38 .44 .49 .52 .57 .60 .63 .68 .72 .78 .82 .86 .89 .94 .99"),
    "4": _row(".35 .35 .35 .35 .35 .38 .40 .45 .51 .55 .62 .67 .72 .75 .81 .86"),
}
GUST = {
    "1": _row(".99 1.05 1.12 1.16 1.19 1.22 1.24 1.25 1.27 1.29 1.31 1.32 1.34 1.35 1.37 1.38"),
    "2": _row(".85 .91 1.00 1.05 1.08 1.12 1.16 1.18 1.22 1.24 1.27 1.29 1.31 1.32 1.35 1.37"),
    "3": _row(".75 .75 .83 .89 .94 1.00 1.04 1.07 1.12 1.16 1.21 1.24 1.27 1.29 1.32 1.35"),
    "4": _row(".75 .75 .75 .75 .75 .80 .85 .90 .98 1.03 1.11 1.16 1.20 1.23 1.28 1.31"),
}
INTENSITY = {
    "1": _row(".171 .165 .157 .152 .147 .140 .133 .128 .118 .108 .095 .085 .080 .074 .068 .058"),
    "2": _row(".207 .196 .183 .176 .171 .162 .156 .151 .140 .131 .117 .107 .098 .092 .082 .074"),
    "3": _row(".271 .271 .239 .225 .215 .203 .195 .188 .176 .166 .150 .139 .129 .121 .108 .098"),
    "4": _row(".342 .342 .342 .342 .342 .305 .285 .270 .248 .233 .210 .196 .183 .173 .155 .141"),
}
TERRAINS = tuple(MEAN)


def turbulence_intensity(z, terrain):
    return mechanics.interpolate(z, HEIGHTS, INTENSITY[terrain])


def log_spectra(v):
    """log10 Cfs of each shape h:b:d, at intensities of 0.12 and 0.20."""
    return {
        "3:1:1": (
            0.000353 * v**4 - 0.0134 * v**3 + 0.15 * v**2 - 0.345 * v - 3.109,
            0.00008 * v**4 - 0.0028 * v**3 + 0.0199 * v**2 + 0.13 * v - 2.985,
        ),
        "6:1:1": (
            0.000406 * v**4 - 0.0165 * v**3 + 0.201 * v**2 - 0.603 * v - 2.76,
            0.000334 * v**4 - 0.0125 * v**3 + 0.141 * v**2 - 0.384 * v - 2.36,
        ),
        "6:2:1": (
            (-3.2 + 0.0683 * v**2 - 0.000394 * v**4) / (1 - 0.02 * v**2 + 0.000123 * v**4),
            (-3 + 0.0637 * v**2 - 0.00037 * v**4) / (1 - 0.02 * v**2 + 0.000124 * v**4),
        ),
        "6:1:2": (
            0.000457 * v**3 - 0.0226 * v**2 + 0.396 * v - 4.093,
            0.00038 * v**3 - 0.0197 * v**2 + 0.363 * v - 3.82,
        ),
    }


def shape_weights(building):
    """The share that each tested shape has in log10 Cfs."""
    h, b, d = building.height, building.width, building.depth
    tall = mechanics.interpolate(h / min(b, d), (3, 6), (0, 1))
    oblong = min(abs(math.log2(d / b)), 1)
    return {
        "3:1:1": (1 - oblong) * (1 - tall),
        "6:1:1": (1 - oblong) * tall,
        "6:2:1" if d < b else "6:1:2": oblong,
    }


def spectrum_coefficient(reduced_speed, intensity, building):
    spectra = log_spectra(reduced_speed)
    return 10 ** sum(
        weight * mechanics.interpolate(intensity, (0.12, 0.20), spectra[shape])
        for shape, weight in shape_weights(building).items()
    )


def evaluate(speed, terrain, building):
    """`speed` is the 3 s gust at 10 m in category 2."""
    h, b, n, zeta = building.height, building.width, building.frequency, building.damping

    def mean(z):
        return speed * mechanics.interpolate(z, HEIGHTS, MEAN[terrain])  # Eq. 3

    def pressure(z):
        return RHO / 2 * mean(z) ** 2

    def net_pressure(z):
        if building.drag_coefficient is not None:
            return building.drag_coefficient * pressure(z)
        return 0.8 * pressure(z) + mechanics.leeward_suction(building) * pressure(h)

    v, intensity = mean(h), turbulence_intensity(h, terrain)
    r = 2 * intensity  # Eq. 5
    length = 1000 * (h / 10) ** 0.25
    background = 1 / (1 + math.sqrt(36 * h**2 + 64 * b**2) / length)  # Eq. 6
    w = GV * r * math.sqrt(background) / 4  # Eq. 7
    gf = math.sqrt(2 * math.log(3600 * n))  # Eq. 8
    size = 1 / ((1 + 3.5 * n * h / v) * (1 + 4 * n * b / v))  # Eq. 9
    reduced_frequency = n * length / v
    energy = 0.47 * reduced_frequency / (2 + reduced_frequency**2) ** (5 / 6)  # Eq. 10
    # Eq. 4
    factor = 1 + r * math.sqrt(GV**2 * background * (1 + w) ** 2 + gf**2 * size * energy / zeta)

    mean_shear, mean_moment = mechanics.shear_and_moment(lambda z: b * net_pressure(z), h, HEIGHTS)
    peak_moment = factor * mean_moment
    peak = peak_moment / (building.mass_per_height * h**2 / 3)  # Eqs 11 and 13
    gust = speed * mechanics.interpolate(h, HEIGHTS, GUST[terrain])
    values = {
        "top_mean_speed": v,
        "top_turbulence_intensity": intensity,
        "top_gust_speed": gust,
        "top_peak_pressure": RHO / 2 * gust**2,
        "gust_factor": factor,
        "force_coefficient": net_pressure(h) / pressure(h),
        "base_shear": factor * mean_shear,
        "base_moment": peak_moment,
        "along_rms_acceleration": peak / gf,
        "along_peak_acceleration": peak,
    }

    reduced_speed = v / (building.across_frequency * b)
    if not 2 <= reduced_speed <= 16:
        return values
    cfs = spectrum_coefficient(reduced_speed, turbulence_intensity(2 * h / 3, terrain), building)
    gc = math.sqrt(2 * math.log(3600 * building.across_frequency))
    k, m = building.mode_exponent, building.mass_per_height
    # Eq. 14
    across = 1.5 * gc * pressure(h) * b / m * (0.76 + 0.24 * k) * math.sqrt(math.pi * cfs / zeta)
    _, across_moment = mechanics.shear_and_moment(lambda z: m * across * (z / h) ** k, h)
    return values | {
        "across_base_moment": across_moment,
        "across_rms_acceleration": across / gc,
        "across_peak_acceleration": across,
        "combined_base_moment": mean_moment + math.hypot(peak_moment - mean_moment, across_moment),
    }
