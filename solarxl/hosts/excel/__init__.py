"""Connect Excel on Windows to solarxl, through xlwings."""
