"""Simulate a system's light, its draws of water and its year of heat. Nothing here has a price."""
