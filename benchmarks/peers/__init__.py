"""Programs that do a job without onhat. Each prints its result as JSON."""
