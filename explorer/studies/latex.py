"""Any text as LaTeX that compiles with no package, under any engine."""

import re
import unicodedata

_GREEK = dict(
    pair.split(":")
    for pair in """α:alpha β:beta γ:gamma δ:delta ε:varepsilon ϵ:epsilon ζ:zeta η:eta θ:theta
    ϑ:vartheta ι:iota κ:kappa λ:lambda μ:mu µ:mu ν:nu ξ:xi π:pi ρ:rho ς:varsigma σ:sigma τ:tau
    υ:upsilon φ:varphi ϕ:phi χ:chi ψ:psi ω:omega Γ:Gamma Δ:Delta Θ:Theta Λ:Lambda Ξ:Xi Π:Pi Σ:Sigma
    Υ:Upsilon Φ:Phi Ψ:Psi Ω:Omega""".split()  # noqa: SIM905
)
_SYMBOLS = dict(
    pair.split(":")
    for pair in """√:surd ∞:infty ×:times ÷:div ·:cdot ⋅:cdot ∗:ast ±:pm ∓:mp ≤:leq ≥:geq ≠:neq
    ≈:approx ≡:equiv ∼:sim ∈:in ∑:sum ∏:prod ∫:int ∂:partial ∇:nabla ∆:Delta →:rightarrow
    ←:leftarrow ↑:uparrow ↓:downarrow ‖:Vert ℓ:ell •:bullet †:dagger ‡:ddagger ¬:neg
    """.split()  # noqa: SIM905
)
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_MARKS = {
    **{mark: rf"\ensuremath{{\{name}}}" for mark, name in (_GREEK | _SYMBOLS).items()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
    "*": "{*}", '"': r"\texttt{\char34}", "`": "{`}", "δ": r"$\delta$", "−": "$-$",
    "∞": r"$\infty$", "°": r"\ensuremath{^\circ}", "′": r"\ensuremath{'}", "⁄": "/",
    "–": r"\textendash{}", "—": r"\textemdash{}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}",
    "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}",
    "Œ": r"\OE{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}",
}  # fmt: skip


def as_latex(text: str) -> str:
    """A character that LaTeX's own fonts lack is shown by its number, as in [U+4E2D]."""
    marks = "".join(map(_mark, unicodedata.normalize("NFC", text)))
    return re.sub("-(?=-)", "-{}", marks)  # two would be set as a dash


def _mark(mark: str) -> str:
    if mark in _MARKS:
        return _MARKS[mark]
    if " " <= mark <= "~":
        return mark
    letter, accent = (parts := unicodedata.normalize("NFD", mark))[0], parts[1:]
    if letter.isascii() and letter.isalpha() and accent in _ACCENTS:
        return f"\\{_ACCENTS[accent]}{{{letter}}}"
    if (plain := unicodedata.normalize("NFKC", mark)) != mark:
        style = unicodedata.decomposition(mark).partition(" ")[0]
        wrap = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}.get(style, "")
        return f"{wrap}{{{as_latex(plain)}}}"
    return f"{{[}}U+{ord(mark):04X}{{]}}"
