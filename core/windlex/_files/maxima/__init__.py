"""Annual maximum speeds from a station's table, with a row for each year, month, day or hour."""

from windlex._files.maxima.record import read_maxima

__all__ = ["read_maxima"]
