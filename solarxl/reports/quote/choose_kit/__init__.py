"""The second step of a quote: choose each load's equipment from the price list."""
