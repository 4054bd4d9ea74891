"""Thin adapters between each spreadsheet host and the one dispatcher."""
