"""The functions that the suites are made of, and where their optima lie."""
