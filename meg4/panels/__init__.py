"""Pictures of text that the console itself shows: errors and the debugger. No cart sees them."""
