"""The sources of weather, which all give the same hourly year: files, climates and monthly means."""
