"""The workbook for an analyst's study."""
