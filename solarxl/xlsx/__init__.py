"""An .xlsx file, read and edited in place, so that all we do not touch stays as it was."""
