"""The installer's quote."""
