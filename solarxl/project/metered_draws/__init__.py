"""Read metered draws from a range or a file, as the hours of a day, of weeks or of a year."""
