"""The sound chip."""
