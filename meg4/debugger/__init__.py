"""The debugger: one core that knows no language and no screen, and the commands of its faces."""
