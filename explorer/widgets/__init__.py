"""The player as a Jupyter widget."""
