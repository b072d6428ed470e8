"""Looking things up by a name that a person typed."""

from collections.abc import Iterable
from difflib import get_close_matches


def match_name(typed: object, names: Iterable[str], kind: str) -> str:
    """The name that was meant, in any letter case, or an error that suggests the nearest."""
    if not isinstance(typed, str):
        raise TypeError(f"The {kind} must be given by name, not as {type(typed).__name__}.")
    known = {name.casefold(): name for name in names}
    key = typed.strip().casefold()
    if key in known:
        return known[key]
    key = key[:60]
    nearest = [name for name in known if name.endswith(f"/{key}")]
    nearest = nearest or get_close_matches(key, known, n=1, cutoff=0.5)
    if nearest:
        hint = f"Did you mean {known[nearest[0]]!r}?"
    elif len(known) > 12:
        hint = "`niching list` shows the names."
    else:
        hint = f"Choose from: {', '.join(known.values())}." if known else "There are none."
    raise ValueError(f"Unknown {kind} {typed[:60]!r}. {hint}")
