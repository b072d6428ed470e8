"""The player: Python records and answers, and the browser asks, plays and draws.

Nothing here knows of widgets, so any transport can carry a `Session`'s answers.
"""
