"""A frame as CSV, Markdown or LaTeX. Whatever a name holds, it stays text in each."""

import math
import re
from collections.abc import Callable
from typing import Any

import pandas as pd

from algorithms.support.names import match_name
from algorithms.support.text import one_line
from explorer.studies.latex import as_latex

# What a spreadsheet would take for a formula, in either width and behind anything invisible.
_FORMULA = re.compile(r"[\s\x00-\x1f\u200b\ufeff]*[=+\-@＝＋－＠]")


def as_text(frame: pd.DataFrame, format: str) -> str:
    return FORMATS[match_name(format, FORMATS, "format")](frame)


def number(value: float) -> str:
    """Short enough for a table: three decimals, or three figures where those say too little."""
    size = abs(value)
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 1000 <= size < 1e9:
        return f"{value:,.0f}"
    if 0.1 <= size < 1000:
        return f"{value:.3f}".rstrip("0").rstrip(".")
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.3g}")


def _csv(frame: pd.DataFrame) -> str:
    def inert(value: Any) -> Any:
        return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value

    # A field is quoted only for the characters that end a row, so both must end one at first.
    text = frame.map(inert).rename(columns=inert).to_csv(index=False, lineterminator="\r\n")
    parts = text.split('"')
    parts[::2] = [unquoted.replace("\r\n", "\n") for unquoted in parts[::2]]
    return '"'.join(parts).encode(errors="backslashreplace").decode()


def _markdown(frame: pd.DataFrame) -> str:
    def escape(text: str) -> str:
        return re.sub(r"[\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)

    rows, numeric = _cells(frame, escape)
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    shape = list(zip(widths, numeric, strict=True))
    rows.insert(1, ["-" * (width - 1) + (":" if right else "-") for width, right in shape])
    lines = [
        " | ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, (width, right) in zip(row, shape, strict=True)
        )
        for row in rows
    ]
    return "".join(f"| {line} |\n" for line in lines)


def _latex(frame: pd.DataFrame) -> str:
    rows, numeric = _cells(frame, as_latex)
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    columns = "".join("r" if right else "l" for right in numeric)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, "\\end{tabular}\n"])


def _cells(frame: pd.DataFrame, escape: Callable[[str], str]) -> tuple[list[list[str]], list[bool]]:
    """The heading and the rows as text, and which columns hold numbers."""
    rows = [
        [escape(number(v) if isinstance(v, float) else one_line(str(v))) for v in row]
        for row in [tuple(frame.columns), *frame.itertuples(index=False)]
    ]
    return rows, [pd.api.types.is_numeric_dtype(kind) for kind in frame.dtypes]


FORMATS: dict[str, Callable[[pd.DataFrame], str]] = {
    "markdown": _markdown,
    "csv": _csv,
    "latex": _latex,
}
