"""Measure how many small mistakes the tests catch. docs/architecture.md says how to run it."""
