"""The first step of a quote: read what was typed, and make of it a project with no kit yet."""
