"""A plant in service: its meter readings against the model, and what a guarantee owes."""
