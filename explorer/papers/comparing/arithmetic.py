"""Can a published number be true? Checks that need the paper's tables alone, and none of our runs.

n runs on k optima find a whole number of them, so a peak ratio is a multiple of 1/(n·k), and a
success rate one of 1/n. A run that succeeds finds all k, and one that fails at most k − 1.
"""

import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from explorer.papers.plans.paper import Paper
from explorer.papers.plans.published import Entry

CAUTION = "Our copy of the tables is machine-read, so the slip may be in the copy."

_FOUND = ("peak_ratio", "peaks_found")


class Printed(NamedTuple):
    """The values that print as one number, whether they were rounded or cut short."""

    low: Fraction
    high: Fraction  # exclusive

    @classmethod
    def of(cls, value: float, decimals: int) -> "Printed":
        """`decimals` is the least that the paper prints; our copy drops trailing zeros."""
        exact = Decimal(repr(value))
        unit = Fraction(1, 10 ** max(decimals, -int(exact.normalize().as_tuple().exponent)))
        return cls(Fraction(exact) - unit / 2, Fraction(exact) + unit)

    def holds_multiple(self, step: Fraction) -> bool:
        return math.ceil(self.low / step) * step < self.high


def conflicts(paper: Paper) -> dict[Entry, str]:
    """The entries that do not add up, each with its reasons. A misread one is not checked."""
    legible = [e for e in paper.entries if not (e.doubtful or e.is_summary or math.isnan(e.value))]
    found = [(entry, entry.inconsistency) for entry in paper.entries if entry.inconsistency]
    found += [(entry, why) for entry in legible if (why := _on_its_own(paper, entry))]
    for success, peaks in _pairs(legible):
        if why := _together(paper, success, peaks):
            found += [(success, why), (peaks, why)]
    reasons: dict[Entry, dict[str, None]] = {}
    for entry, why in found:
        reasons.setdefault(entry, {})[why] = None
    return {entry: " ".join(listed) for entry, listed in reasons.items()}


def _on_its_own(paper: Paper, entry: Entry) -> str:
    value, runs = entry.value, paper.runs_behind(entry)
    if entry.metric == "distance_accuracy":
        diagonal = math.hypot(*np.ptp(paper.problem(entry).bounds, axis=1))
        if value > diagonal:
            return f"A mean distance cannot exceed the box's diagonal, {diagonal:.3g}."
    if runs is None or entry.metric not in (*_FOUND, "success_rate"):
        return ""
    optima = _optima(paper, entry) if entry.metric == "peak_ratio" else 1
    if Printed.of(value, paper.decimals).holds_multiple(Fraction(1, runs * optima)):
        return ""
    where = f" on {optima} optima" if optima > 1 else ""
    return f"{runs} runs{where} give a multiple of 1/{runs * optima:,}, and {value:g} is none."


def _pairs(entries: list[Entry]) -> Iterator[tuple[Entry, Entry]]:
    """Each success rate with the peaks found in the same runs: from its own table, if it can be."""

    def experiment(entry: Entry) -> tuple[object, ...]:
        options = {key: value for key, value in entry.options.items() if key != "optima"}
        return entry.algorithm, entry.problem, *sorted(options.items())

    peaks: dict[tuple[object, ...], list[Entry]] = {}
    for entry in entries:
        if entry.metric in _FOUND:
            peaks.setdefault(experiment(entry), []).append(entry)
    for entry in entries:
        if entry.metric == "success_rate":
            anywhere = peaks.get(experiment(entry), [])
            for other in [each for each in anywhere if each.table == entry.table] or anywhere:
                yield entry, other


def _together(paper: Paper, success: Entry, peaks: Entry) -> str:
    optima = _optima(paper, peaks)
    parts = optima if peaks.metric == "peaks_found" else 1
    rate, found = (Printed.of(each.value, paper.decimals) for each in (success, peaks))
    ratio = f"{peaks.value / parts:.3g}"
    if peaks.table != success.table:
        ratio += f" ({peaks.table})"
    with_local = "optima" in success.options  # then a run can fail, and still find all k
    if found.high / parts <= rate.low:
        which = "every peak, local ones too," if with_local else "every optimum,"
        return (
            f"If {100 * success.value:.3g}% of runs find {which} the peak ratio cannot be {ratio}."
        )
    if not with_local and found.low / parts >= 1 - (1 - rate.high) / optima:
        return (
            f"A success rate of {success.value:g} on {optima} optim{'a' if optima > 1 else 'um'} "
            f"allows a peak ratio of at most {1 - (1 - success.value) / optima:.4g}, not {ratio}."
        )
    return ""


def _optima(paper: Paper, entry: Entry) -> int:
    optima = paper.problem(entry).optima
    assert optima is not None
    return len(optima)
