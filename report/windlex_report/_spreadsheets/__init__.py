"""Storey loads and load cases as CSV files and workbooks."""

from windlex_report._spreadsheets.formats import FORMULA_STARTS
from windlex_report._spreadsheets.load_tables import loads_csv, loads_workbook

__all__ = ["FORMULA_STARTS", "loads_csv", "loads_workbook"]
