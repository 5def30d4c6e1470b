"""Formulas that belong to no standard, as plain functions of numbers in SI."""

from windlex._physics.comfort_limits import CRITERIA
from windlex._physics.gumbel import LONGEST_PERIOD, plotted_variates, reduced_variate
from windlex._physics.terrains import ROUGHNESS_LENGTH

__all__ = ["CRITERIA", "LONGEST_PERIOD", "ROUGHNESS_LENGTH", "plotted_variates", "reduced_variate"]
