"""These thin adapters connect each spreadsheet program (a host) to the one dispatcher."""
