"""Solar thermal beside its rivals, on the same weather, loads, tariffs and cash flow."""
