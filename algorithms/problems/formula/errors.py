"""The limits of typed text, and how a fault in it is reported."""

MAX_LENGTH = 1000
MAX_DEPTH = 30
MAX_EXPONENT = 1000
MAX_VARIABLES = 250


class FormulaError(ValueError):
    """What is wrong with typed text, in one line.

    `position` is an index into that text, and `part` says which it is: "formula" or "bounds".
    """

    def __init__(self, message: str, position: int = 0, part: str = "formula") -> None:
        super().__init__(message)
        self.position = position
        self.part = part


def check_length(text: str) -> None:
    if not isinstance(text, str):
        raise TypeError(f"A formula must be text, not {type(text).__name__}.")
    if len(text) > MAX_LENGTH:
        raise FormulaError(
            f"This has {len(text):,} characters, and the limit is {MAX_LENGTH:,}.", MAX_LENGTH
        )


def too_deep(position: int) -> FormulaError:
    return FormulaError(
        f"Brackets, powers and roots may be nested {MAX_DEPTH} deep at most.", position
    )


def brief(text: str, length: int = 16) -> str:
    """Typed text, cut to fit in a message."""
    text = " ".join(text.split())
    return text if len(text) <= length else f"{text[: length - 3]}..."
