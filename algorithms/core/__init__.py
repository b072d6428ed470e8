"""The rules of a run: all that an algorithm is given, and what it must yield."""
