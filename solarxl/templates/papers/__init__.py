"""The five papers as live workbooks."""
