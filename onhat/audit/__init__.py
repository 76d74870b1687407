"""An audit: entries are examined under pytest, and their records become the report."""
