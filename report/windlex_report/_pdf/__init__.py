"""The report as a PDF, by Typst. `report.typ` lays out the blocks, which reach it only as data."""
