"""The workbook for an installer's quote."""
