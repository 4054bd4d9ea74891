"""A metered series of draws, from a range or a file to the hours of a day, weeks or a year."""
