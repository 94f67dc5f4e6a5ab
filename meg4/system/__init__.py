"""The console's small devices and its system library."""
