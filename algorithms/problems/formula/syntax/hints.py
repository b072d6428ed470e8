"""What to say of a name that is not known.

Names that look alike are often different functions, as are sin, sinc and sinh. So a hint comes from
a table or from a slip of the fingers, never from likeness.
"""

import re
from collections.abc import Iterable

from algorithms.problems.formula.errors import brief

_ADVICE = {
    "lg": "It has two meanings: write log10(x) or log2(x).",
    "lb ld": "For the logarithm to base 2, write log2(x).",
    "sqr": "Did you mean sqrt(x), or the square x^2?",
    "sinc": "It has two meanings: write sin(x)/x or sin(pi*x)/(pi*x).",
    "acot arccot arcctg": "It has two meanings: write atan(1/x) or pi/2 - atan(x).",
    "root": "Write sqrt(x), cbrt(x) or nthroot(x, n).",
    "int": "Write floor(x) to round down, or trunc(x) to round towards 0.",
    "rem fmod": "For a remainder with the sign of x, write x - y*trunc(x/y).",
    "heaviside step": "For a step, write (x > 0).",
    "relu": "Write max(x, 0).",
    "sigmoid expit logistic": "Write 1/(1 + exp(-x)).",
    "else piecewise then": "For cases, write where(x < 0, a, b).",
    "or not": "Write max(x < 0, y < 0) for either, and 1 - (x < 0) for the opposite.",
    "inf infinity oo nan": "Only finite numbers will do.",
    "rand random randn": "A formula cannot draw random numbers.",
    "minimize minimise maximize maximise": "Give the formula alone, and set the goal beside it.",
    "subject st": "For a constraint, add a penalty such as 1000*(x + y > 1).",
    "xi x_i x_j x_k x_n ∑ ∏": "For a sum over all the variables, write sum(x^2).",
    "len length numel": "Write the number of variables itself.",
    "return": "Give the formula alone.",
    "dot": "For the squared length, write sum(x^2).",
    "sine": "Did you mean sin?",
    "cosine": "Did you mean cos?",
    "tangent": "Did you mean tan?",
    "squareroot": "Did you mean sqrt?",
    "logarithm": "Write ln(x), log10(x) or log2(x).",
}
ADVICE = {name: advice for names, advice in _ADVICE.items() for name in names.split()}
BOTH = "For two conditions at once, multiply them: (x > 0)*(y > 0)."
SIGNS = {"&": BOTH, "?": ADVICE["else"], "'": "There are no derivatives or transposes."}
VARIABLES = "Variables are x, y, z or x1, x2, ..."


def unknown_name(word: str, known: Iterable[str], called: bool) -> str:
    key = "∑" if re.match("sum_|prod_|Σ", word) else word.lower()
    advice = ADVICE.get(key) or ADVICE.get(re.split(r"[0-9]", key)[0])
    if not advice and (meant := [name for name in known if _is_slip(key, name)]):
        advice = f"Did you mean {meant[0]}?"
    if not advice and called:
        advice = "There is no such function. For a product, put * between the factors."
    advice = advice or f"{VARIABLES}, or begin with f({brief(word)}) = to name your own."
    return f"Unknown name {brief(word)!r}. {advice}"


def _is_slip(typed: str, name: str) -> bool:
    """Two neighbouring letters swapped, or one doubled."""
    swaps = (name[:i] + name[i + 1] + name[i] + name[i + 2 :] for i in range(len(name) - 1))
    doubles = (name[: i + 1] + name[i:] for i in range(len(name)))
    return len(name) > 2 and name.isalpha() and typed in (*swaps, *doubles)
