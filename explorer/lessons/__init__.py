"""What the lesson notebooks call. Readers keep copies of those, so these names are public.

run_figure   a run or a race, with only the controls that its paragraph needs
histograms   the same run under many seeds; distances in many dimensions
grouping     the hill-valley test and nearest-better clustering, as pictures
sandbox      the widget in which the reader drags their points
questions    predict, then see: a picture that asks, and a run that answers
checking     what a student's algorithm lacks
"""

from explorer.lessons.checking import check
from explorer.lessons.grouping import hill_valley_test, nearest_better_clustering
from explorer.lessons.histograms import distances, tally
from explorer.lessons.questions import ask
from explorer.lessons.run_figure import figure

__all__ = [
    "ask",
    "check",
    "distances",
    "figure",
    "hill_valley_test",
    "nearest_better_clustering",
    "tally",
]
