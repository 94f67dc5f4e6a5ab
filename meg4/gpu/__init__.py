"""The picture: video memory and everything that draws on it."""
