"""The mathematics API."""
