"""Writes tables as files: CSV, Parquet, an Excel workbook, or the Census Bureau's layout."""
