"""Decisions over many projects: sizing, risk, contracts, portfolios and rivals."""
