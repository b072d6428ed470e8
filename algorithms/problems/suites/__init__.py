"""The problems of each paper or competition: a module each, with a `PROBLEMS` table."""
