"""Weather files, built-in climates and monthly means, all as one kind of hourly year."""
