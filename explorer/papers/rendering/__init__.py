"""A comparison as tables and figures."""
