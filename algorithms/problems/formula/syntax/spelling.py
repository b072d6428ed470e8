"""LaTeX and pasted characters, respelled as what a keyboard would give."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
GREEK = {name: chr(ord("α") + i) for i, name in enumerate(_GREEK_NAMES.split())}

# ⟦ and ⟧ are bars that are known to open and to close.
CHARACTERS = {
    **dict.fromkeys("−–—‐‑‒―", "-"), **dict.fromkeys("×·⋅∗∙•✕✖⨯⁎", "*"),
    **dict.fromkeys("÷⁄∕", "/"), **dict.fromkeys("∣│ǀ", "|"), **dict.fromkeys("º˚", "°"),
    **dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff$`", " "),
    **dict.fromkeys("≤⩽≦", "<="), **dict.fromkeys("≥⩾≧", ">="), **dict.fromkeys("→↦", "->"),
    "ˆ": "^", "Π": "π", "≠": "!=", "≔": ":=", "∥": "‖", "…": "...", "∊": "∈", "∞": " inf ",
    "\u2063": ",", "Γ": " gamma", "х": "x", "Х": "x", "у": "y", "е": "e",  # the last are Cyrillic
}  # fmt: skip
COMMANDS = {
    **GREEK, **{f"var{name}": GREEK[name] for name in ("phi", "theta", "epsilon", "rho")},
    **{name.title(): letter.upper() for name, letter in GREEK.items()},
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), r"\frac "),
    **dict.fromkeys(("cdot", "times", "ast"), "*"), **dict.fromkeys(("dots", "ldots"), "..."),
    **dict.fromkeys(("le", "leq", "leqslant"), "<="), **dict.fromkeys(("ne", "neq"), "!="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="), **dict.fromkeys(("|", "lVert", "rVert"), "‖"),
    **dict.fromkeys((*",;:! ()[]", "quad", "qquad", "displaystyle", "textstyle", "limits"), " "),
    "Gamma": " gamma", "Pi": "π", "div": "/", "bmod": "%", "lt": "<", "gt": ">", "pm": "±",
    "in": "∈", "infty": " inf ", "mapsto": "->", "sqrt": "√", "degree": "°", "\\": ";",
    "{": "{", "}": "}", "lbrace": "{", "rbrace": "}", "lbrack": "[", "rbrack": "]",
    "lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉",
    "vert": "|", "Vert": "‖", "lvert": "⟦", "rvert": "⟧", "%": "%",
}  # fmt: skip
REWRITES = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\\left\s*\|", "⟦"),
        (r"\\right\s*\|", "⟧"),
        (r"\\(left|right|[bB]igg?[lr]?)(?![A-Za-z])\.?", ""),
        (r"\\(begin|end)\{(cases|aligned|align\*?|equation\*?)\}|&(?=\s*=)", " "),
        (r"\\(?:operatorname|math(?:rm|it|bf)|text|rm|vec|boldsymbol)\s*\{\s*(\w+)\s*\}", r" \1"),
        (r"\\[dt]?frac\s*([0-9])\s*([0-9])", r"\\frac{\1}{\2}"),
        (r"\\sqrt\s*(?=\[)", r"\\root"),
        (r"\^\s*(\\circ|\{\s*\\circ\s*\})", "°"),
        (r"\^(\w|\{\w+\})_(?:([0-9])|\{([0-9]+)\})", r"_\2\3^\1 "),
        (r"_\{\s*([A-Za-z0-9]+)\s*\}", r"_\1 "),
        (r"\+/-", "±"),
        (r"&&", ";"),
    )
]
COMMAND = re.compile(r"\\([A-Za-z]+|.)")
MIXED_NUMBER = re.compile(r"(?<![\w.^])([0-9]+) ?([¼-¾⅐-⅞])|([¼-¾⅐-⅞])")


class Spelled(NamedTuple):
    """Plain text, and for each of its characters and its end the place in what was typed."""

    typed: str
    plain: str
    origins: list[int]

    def as_typed(self, start: int, end: int) -> str:
        return self.typed[self.origins[start] : max(self.origins[end], self.origins[start] + 1)]


def respell(typed: str) -> Spelled:
    plain, origins = "", list[int]()
    for piece, start, end in _pieces(typed):
        plain += piece
        # A piece that ends as it was typed keeps those places.
        same = len(piece) > 1 and typed[start:end].endswith(piece[1:])
        origins += [start, *range(end - len(piece) + 1, end)] if same else [start] * len(piece)
    if sum("=" in line for line in plain.split("\n")) > 1:  # a system, an equation to a line
        plain = re.sub(r"(?<![,;])\n(?=[^\n]*=)", ";", plain)
    return Spelled(typed, plain, [*origins, len(typed)])


def _pieces(typed: str) -> Iterator[tuple[str, int, int]]:
    at = 0
    while at < len(typed):
        piece, end = _piece(typed, at)
        yield piece, at, end
        at = end


def _piece(typed: str, at: int) -> tuple[str, int]:
    """The plain spelling of what begins here, and where that ends."""
    for pattern, plain in REWRITES:
        if match := pattern.match(typed, at):
            return match.expand(plain), match.end()
    if match := COMMAND.match(typed, at):
        name = f" {match[1]}" if match[1].isalpha() else match[0]
        return COMMANDS.get(match[1], name), match.end()
    if match := MIXED_NUMBER.match(typed, at):
        value = float(match[1] or 0) + unicodedata.numeric(match[2] or match[3])
        return f" {value!r} ", match.end()
    if raised := _run(typed, at, "<super>"):
        exponent = re.sub(r"(?<=[a-z])(?=[0-9])", "^", raised)
        plain = f"^{exponent} " if re.fullmatch(r"-?[0-9]+", raised) else f"^({exponent})"
        return plain, at + len(raised)
    if lowered := _run(typed, at, "<sub>"):
        return f"_{lowered} ", at + len(lowered)
    return _character(typed[at]), at + 1


def _character(typed: str) -> str:
    """Italic, bold and full-width letters are the plain ones."""
    if typed in CHARACTERS:
        return CHARACTERS[typed]
    plain = unicodedata.normalize("NFKC", typed)
    return CHARACTERS.get(plain, plain) if len(plain) == 1 else typed


def _run(typed: str, start: int, style: str) -> str:
    """The raised or lowered characters from here on, set back on the line."""
    end = start
    while end < len(typed) and typed[end] not in CHARACTERS:
        if not unicodedata.decomposition(typed[end]).startswith(style):
            break
        end += 1
    return "".join(map(_character, typed[start:end]))
