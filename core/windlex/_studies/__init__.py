"""The questions that users ask: a comparison, its explanation, and studies of the wind alone."""

from windlex._studies.audit import parse_audit
from windlex._studies.explanation import parse_pair
from windlex._studies.extremes import parse_query
from windlex._studies.gust import GustQuery, gust_for
from windlex._studies.spectrum_estimate import SpectrumQuery, spectrum_for
from windlex._studies.spectrum_fit import FitQuery, fit_for
from windlex._studies.speed_conversion import ConversionQuery, conversion_for

__all__ = [
    "ConversionQuery",
    "FitQuery",
    "GustQuery",
    "SpectrumQuery",
    "conversion_for",
    "fit_for",
    "gust_for",
    "parse_audit",
    "parse_pair",
    "parse_query",
    "spectrum_for",
]
