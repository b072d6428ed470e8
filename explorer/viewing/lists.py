"""Lists that come either as Python's or as text with commas."""

from collections.abc import Iterable

from algorithms.core.parameters import real_number


def items(given: Iterable[object]) -> tuple[str, ...]:
    text = given if isinstance(given, str) else ",".join(map(str, given))
    return tuple(item.strip() for item in text.split(",") if item.strip())


def numbers(given: Iterable[object], count: int, what: str) -> list[float]:
    found = [real_number(item, f"{what}: each part") for item in items(given)]
    if len(found) != count:
        raise ValueError(f"{what} needs {count} numbers, not {len(found)}.")
    return found
