"""Driving an algorithm on a problem, and what comes of it."""
