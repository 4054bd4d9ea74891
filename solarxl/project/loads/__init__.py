"""The loads that a project's solar heat serves."""
