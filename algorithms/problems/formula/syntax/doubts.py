"""Spellings whose reading is sound, but is often not the one that was meant."""

from collections.abc import Sequence

from algorithms.problems.formula.errors import FormulaError, brief
from algorithms.problems.formula.syntax.tokens import BRACKETS, Token
from algorithms.problems.formula.tree import Call, Node, Number, columns
from algorithms.problems.formula.vocabulary import SUMS


def in_product(tokens: Sequence[Token], at: int, last: Node, signs: Sequence[Token]) -> str:
    """Advice, if the factor that begins at `at` may have been meant as part of the `last` one."""
    token, after = tokens[at], tokens[at + 1]
    if token.starts_value and signs and signs[-1].text == "/":
        coefficient = token.spaced and isinstance(last, Number) and not last.name  # 1/2 x
        return "" if coefficient else "To divide by a product, put it in brackets."
    if token.text == "%" and after.text in SUMS:
        return "% is the remainder. For a percentage, divide by 100."
    if token.text == r"\frac" and isinstance(last, Number) and not last.name:
        return "For a whole number and a fraction, put + between them."
    if isinstance(last, Call) and last.name == "-":
        last = last.operands[0]
    if token.spaced or token.kind == "function" or not isinstance(last, Call):
        return ""
    first = next(i for i, each in enumerate(tokens) if each.position >= last.position)
    if tokens[first].text in ("√", "∛") and tokens[first + 1].text not in BRACKETS:
        return "For the root of a product, put it in brackets." if token.starts_value else ""
    if tokens[first].text == "^" and tokens[first + 1].text not in BRACKETS:
        return "For a longer exponent, put it in brackets." if _runs_on(last, token, after) else ""
    return ""


def _runs_on(power: Call, token: Token, after: Token) -> bool:
    """As in e^-2x, e^-x^2/2 and x^1/3, but not in x^2y, x^2/3 or e^x/(1 + e^x)."""
    base, exponent = power.operands
    negated = isinstance(exponent, Call) and exponent.name == "-"
    size = exponent.operands[0] if isinstance(exponent, Call) and negated else exponent
    natural = isinstance(base, Number) and base.name == "e"
    if token.text == "/":
        exponential = natural or bool(columns(exponent))
        return size == Number(1.0) or (exponential and (negated or after.kind == "number"))
    if token.text == "*":
        return natural and not columns(exponent)
    return bool(columns(exponent)) or (isinstance(base, Number) and base.name != "pi")


def in_bare_argument(call: Sequence[Token], first: Token) -> bool:
    """As in sin x^2, and in sin2x or log 10 x, whose number may have been raised or lowered."""
    argument = call[call.index(first) :]
    if first.kind == "number" and len(argument) > 1 and (not first.spaced or call[0].text == "log"):
        return True
    return any(token.text == "^" for token in argument)


def in_arguments(tokens: Sequence[Token], separators: Sequence[int]) -> list[str]:
    """A comma between digits may be part of one number."""
    commas = [at for at in separators if tokens[at].text == ","]
    if 0 < len(commas) < len(separators):
        raise FormulaError(
            "Here ; parts the arguments, so write decimals with a point.",
            tokens[commas[0]].position,
        )
    notes = []
    for at in commas:
        before, after = tokens[at - 1], tokens[at + 1]
        tight = before.kind == after.kind == "number" and not after.spaced
        if tight and (len(after.text) == 3 or any(tokens[each + 1].spaced for each in commas)):
            notes.append(
                f"The comma in {brief(before.typed)},{brief(after.typed)} parts two arguments. "
                "Write thousands as 1000, and decimals with a point."
            )
    return notes
