import math

import numpy as np
import pytest
from scipy.integrate import quad

from tests.support import codes, run
from windlex import physics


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
