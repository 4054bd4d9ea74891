"""Readers that turn what people type into values: cells, numbers, names, dates and units."""
