"""Cutting plain text into numbers, names and signs."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from algorithms.problems.formula.errors import FormulaError, brief
from algorithms.problems.formula.syntax.hints import ADVICE, SIGNS, unknown_name
from algorithms.problems.formula.syntax.spelling import GREEK, Spelled
from algorithms.problems.formula.vocabulary import CONSTANTS, FUNCTIONS, SYNONYMS

Kind = Literal["number", "constant", "variable", "function", "sign", "end"]

BRACKETS = {"(": ")", "[": "]", "{": "}"}
CLOSERS = BRACKETS | {"⟦": "⟧", "⌊": "⌋", "⌈": "⌉", "⟪": "⟫"}  # the last pair is a norm's
PREFIXES = ("√", "∛", "∜", r"\frac", r"\root")
SAME_SIGNS = {"**": "^", ".^": "^", ".*": "*", "./": "/", "~=": "!=", "<>": "!=", "=<": "<="}

KNOWN = {name: name for name in (*FUNCTIONS, "log", *CONSTANTS)} | SYNONYMS
KNOWN |= {"π": "pi", "τ": "tau", "m_pi": "pi"}
LETTER = "A-Za-zΑ-Ωα-ω"
NAME = rf"[{LETTER}][{LETTER}0-9_]*"
NUMBER = re.compile(r"([0-9]+(_[0-9]{3})*(\.(?!\.)[0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?", re.IGNORECASE)
SIGN = re.compile(
    r"\*\*|\.[*/^]|//|\.{2,3}|[<>=!~]=|<>|=<|\\frac|\\root|(?<=log)_"
    r"|[-+*/^%,;:<>=!°|‖√∛∜±∈()\[\]{}⟦⟧⌊⌋⌈⌉]",
    re.IGNORECASE,
)
MODULE = re.compile(r"((np|numpy|math|jnp|torch|sp|sympy|scipy|special|linalg)\.|std::)+", re.I)
KNOWN_NAME = re.compile("|".join(sorted(KNOWN, key=len, reverse=True)), re.IGNORECASE | re.ASCII)
GREEK_NAME = re.compile(rf"(?<![A-Za-z])({'|'.join(GREEK)})(?![A-Za-z])(_?[0-9]+)?", re.ASCII)
LETTER_NAME = re.compile(rf"([{LETTER}])(_?[0-9]{{1,20}}|_[A-Za-z]{{1,20}})?")
WORD = re.compile(r"[^\W\d]\w*|[∑∏]")


class Token(NamedTuple):
    kind: Kind
    text: str  # in its one standard spelling
    position: int
    typed: str = ""
    value: float = 0.0  # a number's value, a variable's column, or the length of a function's list
    spaced: bool = False  # whether a space comes before it

    @property
    def starts_value(self) -> bool:
        return self.kind not in ("sign", "end") or self.text in (*CLOSERS, *PREFIXES)

    @property
    def ends_value(self) -> bool:
        is_closer = self.text in (*CLOSERS.values(), "!", "°")
        return self.kind in ("number", "constant", "variable") or is_closer


def standard_name(name: str) -> str:
    """X is x, x_1 is x1, and theta is θ. Other names keep their case, as T is not t."""
    stem, number = re.fullmatch(r"(.*?)_?([0-9]*)", name).groups()  # type: ignore[union-attr]
    stem = stem.lower() if stem in ("X", "Y", "Z") else GREEK.get(stem, stem)
    return stem + (number.lstrip("0") or number[:1])


def depths(tokens: Sequence[Token]) -> list[int]:
    """How many brackets are around each token. A bracket is not inside itself."""
    found, depth = [], 0
    for token in tokens:
        depth -= token.text in CLOSERS.values()
        found.append(depth)
        depth += token.text in CLOSERS
    return found


def split(tokens: Sequence[Token], *separators: str) -> list[list[Token]]:
    """The pieces between separators that no bracket holds. Each has an end, as `tokens` has."""
    pieces: list[list[Token]] = [[]]
    for token, depth in zip(tokens, depths(tokens), strict=True):
        if depth == 0 and token.kind == "sign" and token.text in separators:
            pieces[-1].append(end_at(token))
            pieces.append([])
        else:
            pieces[-1].append(token)
    return pieces


def end_at(token: Token) -> Token:
    return Token("end", "", token.position, token.typed)


def unwrapped(tokens: Sequence[Token]) -> list[Token] | None:
    """What is inside, if one pair of brackets holds it all."""
    if len(tokens) < 3 or tokens[0].text not in BRACKETS:
        return None
    if tokens[-2].text not in BRACKETS.values() or min(depths(tokens)[1:-2], default=1) < 1:
        return None
    return [*tokens[1:-2], end_at(tokens[-2])]


class Tokenizer:
    """Names need nothing between them: "2πxy" is four tokens.

    A word is cut up only into names that are known, declared, or found alone elsewhere in the
    text. So a misspelt function is reported, and not taken for a product of letters.
    """

    def __init__(
        self,
        spelled: Spelled,
        start: int = 0,
        declared: Sequence[str] = (),
        keywords: dict[str, str] | None = None,
    ) -> None:
        self.spelled, self.start, self.declared = spelled, start, declared
        self.text = spelled.plain
        self.keywords = keywords or {"and": ";"}
        alone = re.findall(r"(?<![A-Za-z_])[A-Za-z](?![A-Za-z])", self.text[start:])
        self.letters = {*alone, *declared, *"xyzXYZ"}

    def tokens(self) -> list[Token]:
        tokens = list(self._scan())
        return [*tokens, Token("end", "", len(self.spelled.typed))]

    def _scan(self) -> Iterator[Token]:
        at, spaced, previous = self.start, False, None
        while at < len(self.text):
            if self.text[at].isspace():
                at, spaced = at + 1, True
                continue
            kind, text, end = self._next(at, None if spaced else previous)
            value = self._number(at, end) if kind == "number" else CONSTANTS.get(text, 0.0)
            typed = self.spelled.as_typed(at, end).strip()
            yield Token(kind, text, self.spelled.origins[at], typed, value, spaced)
            at, spaced, previous = end, False, kind

    def _next(self, at: int, touching: Kind | None) -> tuple[Kind, str, int]:
        if match := NUMBER.match(self.text, at):
            return "number", match[0], match.end()
        if match := SIGN.match(self.text, at):
            return "sign", SAME_SIGNS.get(match[0], match[0]), match.end()
        if match := MODULE.match(self.text, at):
            at = match.end()
        word = re.compile("[A-Za-z]*").match(self.text, at)[0]  # type: ignore[index]
        if touching not in ("variable", "constant", "function") or not self.text[at - 1].isalpha():
            if word.lower() in self.keywords:
                return "sign", self.keywords[word.lower()], at + len(word)
            if word.lower() in ADVICE and word not in self.declared:
                raise self._unknown(at)
        found = self._name(at)
        if found is None:
            raise self._unknown(at)
        kind, name, end = found
        in_word = touching == "function" and kind != "function" and name.isascii()
        if in_word and (
            name == "e" or self._opens(end)
        ):  # sine and sinpi(x) are no sin of anything
            raise self._unknown(at)
        return found

    def _name(self, at: int) -> tuple[Kind, str, int] | None:
        """The longest name that begins here. Of two as long, a declared one wins."""
        text = self.text
        found: list[tuple[Kind, str, int]] = []
        if match := re.compile(NAME).match(text, at):
            for end in range(min(match.end(), at + 40), at, -1):
                name = standard_name(text[at:end])
                numbered = text[end : end + 1].isdigit() or text[end - 1] == "_"
                if name in self.declared and not numbered and not self._is_call(at, end):
                    found.append(("variable", name, end))
        if (match := KNOWN_NAME.match(text, at)) and match[0].lower() in KNOWN:
            name, end = KNOWN[match[0].lower()], match.end()
            if name in CONSTANTS:
                found.append(("constant", name, end))
            elif name == "mod" and not self._opens(end):
                found.append(("sign", "%", end))
            elif match[0] != "gamma" or self._opens(end):
                found.append(("function", name, end))
        if match := GREEK_NAME.match(text, at):
            found.append(("variable", standard_name(match[0]), match.end()))
        if (match := LETTER_NAME.match(text, at)) and self._is_variable(match[1]):
            end = match.end() if self._is_subscript(match[1], match[2]) else at + 1
            found.append(("variable", standard_name(text[at:end]), end))
        best = max(found, key=lambda each: each[2], default=None)
        return None if best and best[1] in ADVICE and best[1] not in self.declared else best

    def _is_call(self, start: int, end: int) -> bool:
        return self.text[start:end].lower() in (*FUNCTIONS, *SYNONYMS) and self._opens(end)

    def _opens(self, at: int) -> bool:
        return self.text[at:].lstrip()[:1] in BRACKETS

    def _is_variable(self, letter: str) -> bool:
        return letter in self.letters or (not letter.isascii() and letter != "Σ")

    def _is_subscript(self, letter: str, suffix: str | None) -> bool:
        """A lone "y2" may be y², 2y or a name. It is a name among others such as y1."""
        if not suffix:
            return False
        if suffix[0] == "_" or letter == "x" or (letter.isupper() and letter not in "YZ"):
            return True
        return len(set(re.findall(rf"(?<![A-Za-z]){letter}_?([0-9]+)", self.text))) > 1

    def _number(self, start: int, end: int) -> float:
        text, position = self.text[start:end], self.spelled.origins[start]
        if re.fullmatch(r"[0-9],0[0-9]", self.text[max(start - 2, 0) : start + 2]):
            raise FormulaError(
                f"{brief(text)} after a comma is no number. Write thousands as 1000, "
                "and decimals with a point.",
                position,
            )
        if not math.isfinite(float(text)):
            raise FormulaError("This number is too large: the limit is about 1e308.", position)
        return float(text)

    def _unknown(self, at: int) -> FormulaError:
        origins, words = self.spelled.origins, WORD.finditer(self.text, self.start)
        word = next((word for word in words if word.start() <= at < word.end()), None)
        if word is None:
            typed = self.spelled.typed[origins[at] : origins[at] + 1]
            advice = f" {SIGNS[typed]}" if typed in SIGNS else ""
            return FormulaError(f"{typed!r} cannot be used in a formula.{advice}", origins[at])
        message = unknown_name(word[0], KNOWN, called=self._opens(word.end()))
        return FormulaError(message, origins[word.start()])
