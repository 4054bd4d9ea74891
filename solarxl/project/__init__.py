"""One job: its inputs and their checks, its loads, its simulated year and its cash flow."""
