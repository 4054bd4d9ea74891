"""An installer's quote: from what is typed to a kit, its checks and the customer's words."""
