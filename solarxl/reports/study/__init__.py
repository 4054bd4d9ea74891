"""A feasibility study: its terms, its parts, and what it finds in words."""
