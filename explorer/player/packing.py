"""Marks and landscapes as the browser reads them: JSON, and one block of bytes."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from explorer.scene import landscape, palette
from explorer.scene.marks import Layer, Mark
from explorer.scene.projection import Plane
from explorer.viewing.recording import Recording

PALETTE = {
    "species": palette.SPECIES,
    "speciesShapes": palette.SPECIES_SHAPES,
    "themes": palette.THEMES,
    "shapes": palette.SHAPES,
    "dashes": palette.DASHES,
    "resting": [palette.RESTING_SIZE, palette.RESTING_OPACITY],
    "bands": palette.BANDS,
}
PARALLEL_MEMBERS = 200  # more lines than this hide one another


class Pack:
    """Collects float32 arrays. One that repeats, as a territory does, is stored once."""

    def __init__(self, plane: Plane) -> None:
        self._plane = plane
        self._styles: dict[Layer, int] = {}
        self._offsets: dict[bytes, int] = {}
        self.size = 0  # bytes

    def marks(self, marks: Iterable[Mark]) -> list[list[int]]:
        """[style, offset, length] for each mark that has anything to draw."""
        flats = [self._plane.flatten(mark) for mark in marks]
        return [
            [self._styles.setdefault(flat.layer, len(self._styles)), *self._store(flat.rows)]
            for flat in flats
            if len(flat.rows)
        ]

    def frame(self, recording: Recording, index: int) -> dict[str, Any]:
        moment = recording.moments[index]
        frame = {
            "index": index,
            "generation": moment.generation,
            "caption": recording.caption(index),
            "lit": recording.lit(index),
            "marks": self.marks([*recording.marks(index), *recording.moves(index)]),
        }
        if recording.problem.dimension > 2:  # rows of species, then each coordinate from 0 to 1
            x, species = moment.snapshot.population.x, moment.snapshot.species
            low, high = recording.problem.bounds.T
            labels = np.full(len(x), -1) if species is None else species
            rows = np.column_stack((labels, (x - low) / np.where(high > low, high - low, 1)))
            frame["parallel"] = self._store(rows[:: len(x) // PARALLEL_MEMBERS + 1])
        return frame

    def reply(self, **content: Any) -> tuple[dict[str, Any], list[bytes]]:
        styles = [{**vars(layer)} for layer in self._styles]  # `asdict` takes fifty times as long
        return {"styles": styles, **content}, [b"".join(self._offsets)]

    def _store(self, array: Any) -> list[int]:
        content = np.asarray(array, dtype="<f4").tobytes()
        if content not in self._offsets:
            self._offsets[content] = self.size
            self.size += len(content)
        return [self._offsets[content] // 4, len(content) // 4]


def ground(
    plane: Plane, window: landscape.Window = landscape.WHOLE, samples: int = 400
) -> tuple[dict[str, Any], list[bytes]]:
    """A curve's heights as float32, or a grid's as uint16 with 0 for no value."""
    if plane.is_curve:
        heights = landscape.curve(plane, window, 4 * samples).clip(-1e6, 1e6)
        return {"window": window}, [heights.astype("<f4").tobytes()]
    heights, levels = landscape.ground(plane, window, samples)
    grid = np.nan_to_num(1 + heights.clip(0, 1) * 65534).astype("<u2")
    return {"window": window, "side": len(heights), "levels": levels}, [grid.tobytes()]


def describe_plane(plane: Plane) -> dict[str, Any]:
    return {
        "axes": plane.axes,
        "origin": plane.origin.tolist(),
        "span": plane.span.tolist(),
        "curve": plane.is_curve,
    }
