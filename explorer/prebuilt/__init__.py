"""Notebooks that are run ahead of time, so that their pages need no kernel.

notebook    `prebuild`: a notebook's outputs, with every figure recorded
markup      those outputs as HTML
live/       the notebook's code again, for a figure that is changed
js/         what brings the figures to life from their recordings
"""
