"""Read and edit an .xlsx file in place, so that whatever we do not touch stays as it was."""
