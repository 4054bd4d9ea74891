"""Recalculate and export .xlsx files with no office suite."""
