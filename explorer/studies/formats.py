"""A frame as CSV, Markdown or LaTeX. Whatever a name holds, it stays text in each."""

import math
import re
from collections.abc import Callable

import pandas as pd

from algorithms.support.names import match_name

_LATEX = {
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "δ": r"$\delta$",
}  # fmt: skip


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
    def inert(value: object) -> object:
        """A spreadsheet would take some text for a formula."""
        risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{value}" if risky else value

    return frame.map(inert).to_csv(index=False, lineterminator="\n")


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
    rows, numeric = _cells(frame, lambda text: "".join(_LATEX.get(mark, mark) for mark in text))
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    columns = "".join("r" if right else "l" for right in numeric)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, "\\end{tabular}\n"]).replace("∞", r"$\infty$").replace("−", "$-$")


def _cells(frame: pd.DataFrame, escape: Callable[[str], str]) -> tuple[list[list[str]], list[bool]]:
    """The heading and the rows as text, and which columns hold numbers."""
    rows = [
        [number(v) if isinstance(v, float) else escape(" ".join(str(v).split())) for v in row]
        for row in [tuple(frame.columns), *frame.itertuples(index=False)]
    ]
    return rows, [pd.api.types.is_numeric_dtype(kind) for kind in frame.dtypes]


FORMATS: dict[str, Callable[[pd.DataFrame], str]] = {
    "markdown": _markdown,
    "csv": _csv,
    "latex": _latex,
}
