"""Renders without full data: a missing value becomes a placeholder, and a failure a marker."""
