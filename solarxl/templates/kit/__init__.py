"""What every template is built from: pages, styles, charts and shared tables."""
