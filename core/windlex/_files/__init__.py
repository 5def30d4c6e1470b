"""Reading files as people save them: cases, annual maxima and force records."""

from windlex._files.case_file import open_case, parse_tables, read_case
from windlex._files.delimited import NUMBER
from windlex._files.moment_file import load_moments
from windlex._files.text_file import decode

__all__ = ["NUMBER", "decode", "load_moments", "open_case", "parse_tables", "read_case"]
