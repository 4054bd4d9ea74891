"""The one reader of dated tables: rows, column roles, timestamps, units, then gaps and repeats."""
