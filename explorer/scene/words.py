"""Small helpers for captions."""

from algorithms.support.arrays import Floats


def count(number: int, noun: str, plural: str = "") -> str:
    """ "1 ghost", "3 ghosts", "no ghosts"."""
    if number == 1:
        return f"1 {noun}"
    return f"{f'{number:,}' if number else 'no'} {plural or noun + 's'}"


def number(value: float, digits: int = 6) -> str:
    return f"{value + 0.0:.{digits}g}".replace("-", "−")


def place(point: Floats) -> str:
    shown = [number(coordinate, 4) for coordinate in point[:3]]
    return f"({', '.join(shown)}{', …' if len(point) > 3 else ''})"


def subscript(index: int) -> str:
    return str(index).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
