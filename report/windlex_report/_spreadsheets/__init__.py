"""Storey loads and load cases as CSV files and workbooks."""

from windlex_report._spreadsheets.csv_forms import CSV_FORMS, FORMULA_STARTS, PLAIN, CsvForm
from windlex_report._spreadsheets.load_tables import loads_csv, loads_workbook

__all__ = ["CSV_FORMS", "FORMULA_STARTS", "PLAIN", "CsvForm", "loads_csv", "loads_workbook"]
