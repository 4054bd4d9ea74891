"""Size the field of collectors: the search, and a sizing for each kind of main load."""
