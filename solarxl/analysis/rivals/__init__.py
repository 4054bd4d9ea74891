"""Compare solar thermal with its rivals, on the same weather, loads, tariffs and cash flow."""
