"""Readers of delimited weather files: their headings, cells and times, and publishers' conventions."""
