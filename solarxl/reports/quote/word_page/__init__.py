"""The third step of a quote: put a priced project into words, for the customer's page."""
