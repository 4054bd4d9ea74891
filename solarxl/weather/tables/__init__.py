"""Delimited weather files: their headings, cells and times, and each publisher's ways."""
