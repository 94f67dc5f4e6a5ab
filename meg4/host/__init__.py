"""The outside world: the window, the terminal and the sound device."""
