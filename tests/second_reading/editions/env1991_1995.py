"""ENV 1991-2-4:1995, Annex B: Eqs 50-67, with the force coefficient of EN 1991-1-4, 7.6."""

import math

from tests.second_reading import mechanics

RHO = 1.25

# kT, z0, zmin, epsilon
TERRAINS = {
    "I": (0.17, 0.01, 2, 0.13),
    "II": (0.19, 0.05, 4, 0.26),
    "III": (0.22, 0.3, 8, 0.37),
    "IV": (0.24, 1.0, 16, 0.46),
}


def own_force_coefficient(building):
    h, b = building.height, building.width
    cf0 = mechanics.interpolate_on_log_axis(
        building.depth / b, (0.2, 0.6, 0.7, 1, 2, 5, 10), (2.0, 2.35, 2.4, 2.1, 1.65, 1.0, 0.9)
    )
    slenderness = mechanics.interpolate(h, (15, 50), (min(2 * h / b, 70), min(1.4 * h / b, 70)))
    return cf0 * mechanics.interpolate_on_log_axis(slenderness, (1, 10, 70), (0.600, 0.698, 0.918))


def evaluate(speed, terrain, building):
    """`speed` is the 10 min mean at 10 m in category II."""
    kt, z0, zmin, epsilon = TERRAINS[terrain]
    h, b, n = building.height, building.width, building.frequency

    def mean(z):
        return kt * math.log(max(z, zmin) / z0) * speed  # Eq. 52

    def intensity(z):
        return 1 / math.log(max(z, zmin) / z0)  # Eq. 53

    def gust(z):
        return mean(z) * math.sqrt(1 + 7 * intensity(z))

    def pressure(z):
        return RHO / 2 * gust(z) ** 2

    z_equ = max(0.6 * h, zmin)
    v, i = mean(z_equ), intensity(z_equ)
    length = 300 * (min(z_equ, 300) / 300) ** epsilon
    n1 = n * length / v  # Eq. 60
    rn = 6.8 * n1 / (1 + 10.2 * n1) ** (5 / 3)  # Eq. 55
    rh, rb = (mechanics.admittance(4.6 * n1 * size / length) for size in (h, b))  # Eqs 58 and 59
    r2 = math.pi**2 / (2 * 2 * math.pi * building.damping) * rn * rh * rb  # Eq. 54
    q2 = 1 / (1 + 0.9 * ((b + h) / length) ** 0.63)  # Eq. 67
    s = 0.46 * (b + h) / length + 10.58 * math.sqrt(b * h) / length  # Eq. 66
    nu0 = v / length / (1.11 * s**0.615)  # Eq. 65
    nu = math.sqrt((nu0**2 * q2 + n**2 * r2) / (q2 + r2))  # Eq. 64, which misprints n^2 as n
    g = mechanics.davenport_peak_factor(600 * nu, 0.6)  # Eq. 63
    factor = (1 + 2 * g * i * math.sqrt(q2 + r2)) / (1 + 7 * i)  # Eq. 62

    own = building.drag_coefficient is None
    cf = own_force_coefficient(building) if own else building.drag_coefficient
    zeta, log = building.mode_exponent, math.log(z_equ / z0)
    kx = (2 * zeta + 1) * ((zeta + 1) * (log + 0.5) - 1) / ((zeta + 1) ** 2 * log)  # Eq. 61
    rms = RHO * b * cf * v**2 / building.mass_per_height * i * math.sqrt(r2) * kx  # Eq. 50

    def load(z):
        return factor * cf * b * pressure(h if h / b <= 2 else z)

    shear, moment = mechanics.shear_and_moment(load, h, (zmin,))
    return {
        "top_mean_speed": mean(h),
        "top_turbulence_intensity": intensity(h),
        "top_gust_speed": gust(h),
        "top_peak_pressure": pressure(h),
        "gust_factor": factor,
        "force_coefficient": cf,
        "base_shear": shear,
        "base_moment": moment,
        "along_rms_acceleration": rms,
        "along_peak_acceleration": g * rms,
    }
