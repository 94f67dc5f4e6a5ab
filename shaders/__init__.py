"""The GLSL files."""
