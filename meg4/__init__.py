"""meg4, a fantasy console."""
