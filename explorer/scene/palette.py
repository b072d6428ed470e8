"""Colours and shapes, for the canvas and matplotlib alike."""

import math

# After Okabe and Ito's set, moved until every pair differs under each colour blindness. With seven
# colours and four shapes, 28 species in a row all differ.
SPECIES = ("#0a68c4", "#eba81e", "#00a06a", "#d55e00", "#6cc3f0", "#c673b8", "#a3244f")
SPECIES_SHAPES = ("circle", "diamond", "pentagon", "square")

THEMES = {
    "light": {
        "ink": "#1d2733", "muted": "#5f6b7a", "gold": "#f5d23c", "good": "#00875a",
        "bad": "#c8401a", "accent": "#1450b8", "violet": "#911a69", "paper": "#ffffff",
        "edge": "#1d2733", "low": "#93a9bd", "middle": "#d5e0e6", "high": "#fffdf3",
        "contour": "#51687d", "void": "#e9dcd8",
    },
    "dark": {
        "ink": "#eef2f6", "muted": "#a3b0bf", "gold": "#f5d23c", "good": "#5fe3b0",
        "bad": "#ff9a3c", "accent": "#6f9dff", "violet": "#c672a2", "paper": "#151b23",
        "edge": "#0b0f14", "low": "#0d131b", "middle": "#233344", "high": "#566b7c",
        "contour": "#8ea6bb", "void": "#3a2b2b",
    },
}  # fmt: skip

DASHES = {"solid": (), "dashed": (5, 3.5), "dotted": (1.5, 3)}
RESTING_SIZE, RESTING_OPACITY = 0.55, 0.4  # of a point that is not at work, and has no edge
BANDS = 14  # between the contours of a landscape

Outline = list[tuple[float, float]]


def _polygon(corners: int, *radii: float, turn: float = 0) -> Outline:
    angles = [2 * math.pi * (i / corners + turn) for i in range(corners)]
    return [
        (radii[i % len(radii)] * math.sin(angle), radii[i % len(radii)] * math.cos(angle))
        for i, angle in enumerate(angles)
    ]


def _plus(turn: float) -> Outline:
    arm = [(-0.2, 1.2), (0.2, 1.2), (0.2, 0.2)]
    angles = [2 * math.pi * (quarter / 4 + turn) for quarter in range(4)]
    return [
        (x * math.cos(a) + y * math.sin(a), y * math.cos(a) - x * math.sin(a))
        for a in angles
        for x, y in arm
    ]


def _ghost() -> Outline:
    head = [
        (-0.8 * math.cos(math.pi * i / 10), 0.25 + 0.8 * math.sin(math.pi * i / 10))
        for i in range(11)
    ]
    hem = [(0.8 - 1.6 * i / 6, -0.6 if i % 2 else -1.0) for i in range(7)]
    return head + hem


SHAPES: dict[str, Outline] = {  # y points up, and the radius is about 1
    "circle": _polygon(28, 1),
    "square": _polygon(4, 1.25, turn=1 / 8),
    "diamond": _polygon(4, 1.3),
    "pentagon": _polygon(5, 1.15, turn=1 / 2),
    "triangle": _polygon(3, 1.35),
    "star": _polygon(10, 1.35, 0.62),
    "plus": _plus(0),
    "cross": _plus(1 / 8),
    "ghost": _ghost(),
}
