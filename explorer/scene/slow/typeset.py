"""Beats in JSON, with their numbers rounded for reading and a camera position for each."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from algorithms.support.arrays import Floats
from explorer.scene.beat import Bars, Beat, Equation, Genes, Inset, Profile, SlowMotion
from explorer.scene.marks import Mark
from explorer.scene.projection import Plane
from explorer.scene.words import number, subscript

MARGIN = 1.45  # the camera takes in this many times the extent of a shot
ALONE = 0.25  # as a share of the box, around marks that all stand on one spot
NARROWEST = 2e-5  # as a share of the box: any closer, and the marks' single precision would show
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def describe(
    slow: SlowMotion, plane: Plane, pack: Callable[[Iterable[Mark]], Any]
) -> dict[str, Any]:
    """`pack` stores marks, and returns whatever stands for them."""
    shots = {beat.shot: [b for b in slow.beats if b.shot == beat.shot] for beat in slow.beats}
    windows = {name: window(beats, plane) for name, beats in shots.items()}
    hidden = plane.problem.dimension > len(plane.axes)
    return {
        "frame": slow.frame,
        "title": slow.title,
        "note": slow.note,
        "rows": [f"x{subscript(axis + 1)}" for axis in plane.axes] if hidden else [],
        "after": None if slow.after is None else slow.after.tolist(),
        "backdrop": pack(slow.backdrop),
        "beats": [
            {
                "key": beat.key,
                "title": beat.title,
                "text": beat.text,
                "words": _coloured(beat),
                "line": beat.line,
                "marks": pack(beat.marks),
                "backdrop": pack(beat.backdrop),
                "equations": [written(each, plane.axes) for each in beat.equations],
                "inset": beat.inset and _inset(beat.inset),
                "window": windows[beat.shot],
            }
            for beat in slow.beats
        ],
    }


def _coloured(beat: Beat) -> list[tuple[str, str]]:
    """The sentence in pieces, each with the colour of the symbol that it is, or with none."""
    terms = [term for each in beat.equations for term in each if term.value is not None]
    colours = {term.symbol: term.colour for term in terms if len(term.symbol) <= 2}
    colours |= {mark.layer.tag: mark.layer.colour for mark in beat.marks if mark.layer.tag}
    # "a" is also an article, so it names a mark only after "base".
    names = ["(?<=base )a" if tag == "a" else re.escape(tag) for tag in colours]
    pieces = re.split(rf"(?<![\w'])({'|'.join(names) or '$^'})(?![\w′])", beat.text)
    return [(piece, colours[piece] if i % 2 else "") for i, piece in enumerate(pieces) if piece]


def written(terms: Equation, axes: Sequence[int]) -> list[dict[str, Any]]:
    """A vector shows the variables of `axes`. Numbers get the digits that tell them apart."""
    shown = [
        None if term.value is None
        else np.asarray(term.value)[list(axes)] if np.ndim(term.value)
        else np.array(term.value)
        for term in terms
    ]  # fmt: skip
    numbers = [value for value in shown if value is not None]
    described = []
    for term, value in zip(terms, shown, strict=True):
        entry: dict[str, Any] = {"symbol": term.symbol, "colour": term.colour}
        if value is not None:
            gap = _least_gap([other for other in numbers if other.shape == value.shape])
            entry["numbers"] = [_rounded(float(each), gap) for each in value.ravel()]
            entry["vector"] = value.ndim > 0 and np.size(np.asarray(term.value)) > 1
        described.append(entry)
    return described


def window(beats: Sequence[Beat], plane: Plane) -> list[float]:
    """Left, right, bottom and top of a view of the beats' marks, as shares of the box.

    It reaches beyond the box only to show a point that has left it.
    """
    rows = np.vstack([plane.flatten(mark).rows for beat in beats for mark in beat.marks])
    places = rows[np.isfinite(rows[:, 0]), :2].astype(float)
    if plane.is_curve:
        places[:, 1] = places[:, 1].clip(0, 1)
    low, high = places.min(axis=0), places.max(axis=0)
    extent = high - low
    extent = np.maximum(extent, extent[0] if plane.is_curve else extent.max())
    sides = np.maximum(np.minimum(MARGIN * extent, extent + 0.2), NARROWEST)
    if not extent.any():
        sides[:] = ALONE
    inside = (low >= 0) & (high <= 1)
    if inside.all():
        sides = np.minimum(sides, 1)
    corner = (low + high - sides) / 2
    corner = np.where(inside & (sides <= 1), corner.clip(0, np.maximum(1 - sides, 0)), corner)
    return [float(edge) for edge in np.column_stack((corner, corner + sides)).ravel()]


def _least_gap(values: Sequence[Floats]) -> float:
    gaps = [float(np.abs(a - b).max()) for a, b in combinations(values, 2)]
    return min((gap for gap in gaps if gap > 0), default=math.inf)


def _rounded(value: float, gap: float) -> str:
    if not math.isfinite(value):
        return "none"
    needed = math.log10(abs(value)) - math.log10(gap) + 2 if value and gap < math.inf else 0
    whole = len(f"{abs(value):.0f}") if abs(value) < 1e7 else 0
    digits, _, power = number(value, min(max(math.ceil(needed), whole, 4), 17)).partition("e")
    if not power:
        return digits
    return f"{digits}×10{str(int(power.replace('−', '-'))).translate(_RAISED)}"


def _listed(values: Floats) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]


def _inset(inset: Inset) -> dict[str, Any]:
    fields = {"kind": type(inset).__name__.lower(), **vars(inset)}
    if isinstance(inset, Genes):
        rows = written((inset.mate, inset.mutant, inset.trial), range(len(inset.taken)))
        return {"kind": "genes", "rows": rows, "taken": inset.taken.tolist()}
    if isinstance(inset, Profile):
        fields |= {name: _listed(fields[name]) for name in ("curve", "at", "values")}
    if isinstance(inset, Bars):
        fields["heights"] = _listed(inset.heights)
    if isinstance(inset, Profile | Bars) and inset.level is not None:
        fields["level"] = _listed(np.array([inset.level]))[0]
    return fields
