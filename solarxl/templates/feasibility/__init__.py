"""The analyst's study."""
