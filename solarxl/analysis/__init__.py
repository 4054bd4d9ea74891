"""Decisions over many cases: sizing, risk, contracts, portfolios and rivals."""
