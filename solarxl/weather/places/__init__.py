"""The climate of any town or position on Earth, from what a user types to twelve monthly means."""
