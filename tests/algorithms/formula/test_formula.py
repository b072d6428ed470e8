import contextlib
import json
import math
import pickle
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.problems.formula import (
    MAX_DEPTH,
    MAX_LENGTH,
    FormulaError,
    formula_problem,
    read_ranges,
)
from algorithms.problems.formula.errors import MAX_VARIABLES

BOX = [(-5, 5)] * 3
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)


def value(text):
    """At x = 2, y = 3, z = -4."""
    return formula_problem(text, BOX)([2, 3, -4])[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + x*y - z/2", 9),
        ("x - y - z", 3),
        ("12/x/y", 2),
        ("-x^2", -4),
        ("x^y^2", 512),
        ("x**-1", 0.5),
        ("2^-x^2", 1 / 16),
        ("x - -y", 5),
        ("x² + y³ + x⁻¹", 31.5),
        ("X × Y − Z ÷ 2 + x·y", 14),
        ("x1 + x_2 + x₃", 1),
        ("x[0]*x[2]", -8),
        ("2x + xy + 3(x+1)(y-1) + x1x2", 34),
        ("1/2x", 1),
        ("2x^2y", 24),
        ("Sin(πx/4) + COS[pi]", 0),
        ("sin²(x) + cos^2(x)", 1),
        ("xsin(pi/2)", 2),
        ("np.sqrt(x + 7) * math.e", 3 * math.e),
        ("e^{x}", math.exp(2)),
        ("2e + 2e1 + 1E−1 + .5", 2 * math.e + 20.6),
        ("|z| + 2|x - |z|| + |x||y|", 14),
        ("√(x+7) + 2√4", 7),
        ("min(x, y, z) + max(x, 10) + hypot(y, z)", 11),
        ("pow(x, y) + mod(z, y) + 7 % x", 11),
        ("log(e) + ln(1) + log10(100) + log2(8)", 6),
        ("f(x, y) = x + y", 5),
        ("z = x\u00a0+\ny", 5),
        ("7", 7),
        ("x+" * 499 + "x", 1000),
        ("-" * 999 + "x", -2),
        ("(" * MAX_DEPTH + "x" + ")" * MAX_DEPTH, 2),
    ],
    ids=lambda case: ascii(case)[:30],
)
def test_formulas_as_people_type_them(text, expected):
    assert value(text) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        ("", 0, "missing at the end"),
        ("x + * y", 4, "missing before '\\*'"),
        ("x² − (y + 1", 5, "never closed"),
        ("(x + 1]", 6, "closes nothing"),
        ("x)", 1, "closes nothing"),
        ("1 + Sine2q(x)", 4, "Unknown name 'Sine2q'. Did you mean sin"),
        ("2*sqr(x)", 2, "Did you mean sqrt"),
        ("f(x) = a*x", 7, "Variables are x, y, z"),
        ("sin", 0, "needs brackets"),
        ("sin^-2(x)", 5, "power after"),
        ("sin(x, y)", 0, "one argument"),
        ("max(x)", 0, "two or more"),
        ("y2", 1, "Put \\* or \\^"),
        ("1,5x", 1, "decimals"),
        ("x + x4", 4, "bounds give 3"),
        ("x0", 0, "numbered from 1"),
        ("x < 1", 2, "cannot be used"),
        ("x + 1/0", 5, "no finite value"),
        ("1e999", 0, "too large"),
        ("9^9^9^9", 3, "exponent"),
        ("pow(x, -1001)", 0, "exponent"),
        ("(" * 31 + "x" + ")" * 31, 30, "nested"),
        ("x^" * 40 + "x", 61, "nested"),
        ("x" * (MAX_LENGTH + 1), MAX_LENGTH, "limit is 1,000"),
        ("__import__('os')", 0, "Unknown name"),
        ("x.real", 1, "cannot be used"),
    ],
    ids=lambda case: ascii(case)[:20],
)
def test_an_error_points_at_its_place(text, position, words):
    with pytest.raises(FormulaError, match=words) as caught:
        formula_problem(text, BOX)
    assert caught.value.position == position


def test_what_has_no_finite_value_is_nan_without_a_warning():
    problem = formula_problem("1/(x-1) + log(x) + exp(x)", (-2000, 2000))
    assert np.isnan(problem([1, 0, -1, 2000, 2])).tolist() == [True] * 4 + [False]


def test_a_formula_problem_can_go_to_another_process():
    problem = pickle.loads(pickle.dumps(formula_problem("f = x  y", BOX, maximize=True)))
    assert (problem([2, 3, 0])[0], problem.maximize, problem.name) == (6, True, "x y")


def grow(inner):
    """Pairs of a formula and its value, worked out with `math`."""
    return st.one_of(
        st.builds(lambda a, b: (f"({a[0]}+{b[0]})", a[1] + b[1]), inner, inner),
        st.builds(lambda a, b: (f"[{a[0]} − {b[0]}]", a[1] - b[1]), inner, inner),
        st.builds(lambda a, b: (f"({a[0]})({b[0]})", a[1] * b[1]), inner, inner),
        st.builds(lambda a, b: (f"max({a[0]},{b[0]})", max(a[1], b[1])), inner, inner),
        st.builds(lambda a: (f"Tanh({a[0]})²", math.tanh(a[1]) ** 2), inner),
        st.builds(lambda a: (f"|1*{a[0]}|", abs(a[1])), inner),
    )


@seeded
@given(st.recursive(st.sampled_from([("x", 2), ("x2", 3), ("-z", 4), ("0.5", 0.5)]), grow))
def test_random_formulas_agree_with_plain_arithmetic(case):
    text, expected = case
    assert value(text) == pytest.approx(expected, rel=1e-9, abs=1e-9)


# fmt: off
PIECES = [
    *"xxxyyzt01229.e+-*/^()()[]{}||,:;√²⁻π =<>!°_θ½⌊⌋‖±\\\n", "sin", "max", "pow", "log", "sum",
    "where", "gamma", "x1", "x(1)", "x[0]", "(x)", "1e308", "9" * 400, "f(x,y)=", "@(t)", "//",
    "..", " in ", "[0,1]", "0:1", "x=", r"\frac", r"\sqrt", r"\left|", r"\right|", "lambda ",
]
# fmt: on
POINTS = np.random.default_rng(0).uniform(-3, 3, (8, MAX_VARIABLES))


def read_and_read_back(text, bounds):
    """Whether the text was accepted. Either way, the promises for that case are checked."""
    try:
        problem = formula_problem(text, bounds)
    except FormulaError as error:
        assert 0 <= error.position <= len(text if error.part == "formula" else bounds)
        assert len(str(error).splitlines()) == 1
        assert len(str(error)) < 160
        return False
    again = formula_problem(problem.formula_text, problem.bounds_text)
    points = POINTS[:, : problem.dimension]
    assert not np.isinf(problem(points)).any()
    np.testing.assert_array_equal(again(points), problem(points))
    np.testing.assert_array_equal(again.bounds, problem.bounds)
    json.dumps(problem.typeset())
    return True


@seeded
@given(st.text(max_size=20))
def test_any_text_gives_a_function_or_a_one_line_error(text):
    read_and_read_back(text, "0:1, 0:2")
    read_and_read_back("1", text)


def test_so_does_any_jumble_of_the_language():
    rng = random.Random(1)
    texts = ["".join(rng.choices(PIECES, k=rng.randint(1, 7))) for _ in range(2000)]
    assert sum(read_and_read_back(text, rng.choice(["0:1", "0:1, 0:2"])) for text in texts) > 50
    assert sum(read_and_read_back("1", text) for text in texts) > 5


# fmt: off
SHAPES = [
    "{}+{}", "{} - {}", "{}*{}", "{}/{}", "{} {}", "{}%{}", "{}//{}", "-{}", "({})", "{}^{}",
    "{}^-{}", "|{}|", "√{}", "{}²", "({}<{})", "sin({})", "max({},{})", "log({},{})",
    r"\frac{{{}}}{{{}}}", "({})!", "where({},{},{})", "nthroot({},{})", "cos {}",
]
# fmt: on


def test_what_is_shown_reads_back_as_the_same_function():
    rng = random.Random(2)

    def formula(depth):
        if depth == 0:
            return rng.choice(["x", "y", "x", "y", "2", "0.5", "1e-7", "pi", "e"])
        return rng.choice(SHAPES).format(*(formula(rng.randrange(depth)) for _ in range(3)))

    texts = [formula(5) + rng.choice(["", "", f" = {formula(2)}"]) for _ in range(400)]
    assert sum(read_and_read_back(text, "0:1, 0:2") for text in texts) > 200


@pytest.mark.parametrize(
    "piece",
    ["|", "|x", "x|", "(", "[", "x//", "x/x*", "sin ", "√", "x=", "x!", "x<", "±", "log_", "a,"],
)
def test_the_longest_text_needs_no_deep_recursion(piece):
    for tail in ("x", "0:1"):
        text = piece * ((MAX_LENGTH - 3) // len(piece)) + tail
        for read in (value, read_ranges):
            with contextlib.suppress(FormulaError):
                assert not np.isinf(read(text)).any()
