"""Remakes the pictures of the README and the manual."""
