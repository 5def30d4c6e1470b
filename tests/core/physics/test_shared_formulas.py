import math

import numpy as np
import pytest
from scipy.integrate import quad

from tests.support import codes, run, run_plugin, tower
from windlex import physics
from windlex.plugin import AlongWindResponse


@pytest.mark.parametrize("eta", [0, 1e-9, 0.99e-4, 1.01e-4, 0.01, 0.0999, 0.1001, 1, 50])
def test_admittance_is_the_mean_coherence(eta):
    mean, _ = quad(lambda gap: 2 * (1 - gap) * math.exp(-2 * eta * gap), 0, 1)
    assert physics.admittance(np.array([eta])) == pytest.approx([mean], rel=1e-13)
    assert physics.admittance(np.array([[eta, 0.05, 5]]))[0, 0] == physics.admittance(eta)


def test_a_published_eurocode_example():
    """Steel Buildings in Europe, Multi-storey, Part 3, Appendix A."""
    assert physics.admittance(np.array([21.0, 5.99])) == pytest.approx([0.0465, 0.153], rel=2e-3)
    assert physics.kaimal_spectrum(np.array([9.89]), 6.8, 10.2) == pytest.approx([0.0302], abs=1e-4)


def test_peak_factor_of_the_asce_commentary():
    assert physics.peak_factor(np.array([0.2 * 3600])) == pytest.approx([3.787], abs=1e-3)


def test_too_few_cycles_are_held_with_a_notice():
    result = run("nbcc-1995", wind={"speed": 1}, building={"frequency": 50, "damping": 0.3})
    assert "few_cycles" in codes(result)
    assert result.values["gust_factor"] > 1


@pytest.mark.parametrize(
    "height",
    [[1, 2], [10, 50], [1, 500], [np.nan, 500], [[3, 4], [20, 400]], np.broadcast_to(7.0, (3, 2))],
)
def test_the_profile_laws_are_their_closed_forms(height):
    z, top, exponent = np.asarray(height, float), np.array([200.0, 300]), np.array([0.2, -0.3])
    for found, expected in (
        (physics.power_law(z, 10, exponent), (z / 10) ** exponent),
        (physics.power_law(z, top, 0.2, within=(5, top)), (np.clip(z, 5, top) / top) ** 0.2),
        (physics.log_law(z, 0.3), np.log(z / 0.3)),
    ):
        np.testing.assert_allclose(found, expected, rtol=1e-14, strict=True)


def test_a_wall_load_gives_what_its_formula_written_out_does():
    def along_wind(written_out):
        def hook(building, wind, report):
            g, q = np.full_like(building.height, 1.2), wind.peak_pressure
            front, back = physics.face_coefficients(building, 0.8, 0.5, report)
            load = physics.WallLoad(g, building, q, front, back)

            def plain(z):
                return g * building.width * (front * q(z) + back * q(building.height))

            return AlongWindResponse(
                gust_factor=g, force_coefficient=front + back, load=plain if written_out else load
            )

        case = tower(building={"drag_coefficient": None})
        return run_plugin({"extends": "asce7-16"}, case, along_wind=hook).values

    assert "gust_loading_factor" in along_wind(True)
    assert along_wind(False) == pytest.approx(along_wind(True), rel=1e-12)
