"""Records of base moments from a force balance's or a solver's own table."""

from windlex._files.moments.record import MomentRecords, load_moments
from windlex._files.tables import Hints

__all__ = ["Hints", "MomentRecords", "load_moments"]
