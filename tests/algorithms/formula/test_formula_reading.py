"""What is shown of a reading, and equations."""

import pickle

import numpy as np
import pytest

from algorithms import find_optima
from algorithms.problems.formula import FormulaError, equations_problem, formula_problem


@pytest.mark.parametrize(
    ("text", "bounds", "note"),
    [
        ("x*e^-2x", "0:5", "x*e^-2x is read as x*e^(-2)*x"),
        ("e^-x^2/2", "0:5", "read as e^(-x^2)/2"),
        ("2^3x", "0:5", "longer exponent"),
        ("x^1/3", "0:5", "longer exponent"),
        ("1 + sin(πx)/πx", "1:5", "sin(πx)/πx is read as (sin(pi*x)/pi)*x"),
        ("1/xy", "1:5", "read as (1/x)*y"),
        ("√2x", "0:5", "read as sqrt(2)*x"),
        ("sin x^2", "0:5", "read as sin(x^2)"),
        ("=-x^2", "0:5", "spreadsheet"),
        ("max(x, 1,500)", "0:5", "comma in 1,500"),
        ("|x+2|y|z|", "0:5", "bars"),
        ("x + x2", "0:5, 0:5", "For a power, write x^2"),
        ("y = x^2", "0:5, 0:5", "For an equation"),
        ("x^2", "0:5, 0:5", "does not depend on y"),
        ("f(y, x) = x + y", "0:5, 0:5", "x1 is y, x2 is x"),
        ("sin2x", "0:5", "read as sin(2*x)"),
        ("x + y = 1", "0:5, 0:5", "fewer equations"),
        ("(x-1)^(2/3) + (x+1)^(2/3)", "-3:3", "% of the box. A negative number"),
        ("ln(x)", "-3:1", "no value on about 7"),
        ("1/x", "-1:1", "pole near x = 0."),
        ("ln(x)", "0:1", "pole near x = 0."),
        ("tan(x)", "0:3", "pole near x = 1.5708."),
        ("-1/((x-1)^2 + (y+2)^2)", "-5:5", "pole near x = 1, y = -2."),
        ("1/(x - y)", "-5:5", "pole"),
        ("gamma(x)", "-0.5:3", "pole near x = 0."),
    ],
)
def test_a_surprise_is_noted(text, bounds, note):
    assert note in formula_problem(text, bounds).reading_text()


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("(x^2 + y - 11)^2 + (x + y^2 - 7)^2", "[-1e6, 1e6]^2"),
        ("x^2y + x^2/3 + e^x/(1+e^x) + e^(-2x) + 1/2 x + |x| + 2|y| + x|y|", "[-5, 5]^2"),
        ("sin 2πx + e^x sin(x) + x²(1-x) + max(x,0,5)", "-5:5"),
        ("1/x^2", "-1:1"),  # it rises, and minima are sought
        ("-1/(x^2 + 1e-8)", "-1:1"),
        ("abs(x)^0.1", "-1:1"),
        ("floor(x)", "-1:1"),
        ("-(1 - cos(x))/x^2", "-1:1"),
        ("-exp(x)", "0:700"),
        ("x", "2:2"),
    ],
)
def test_a_plain_formula_has_no_note(text, bounds):
    assert formula_problem(text, bounds).notes == []


def test_a_pole_is_noted_in_the_direction_sought():
    assert "rises without limit" in formula_problem("1/x^2", "-1:1", maximize=True).notes[0]


def test_the_reading_as_text():
    assert formula_problem("@(t) 2t.^-3 - -log(t)", "1...pi").reading_text().splitlines()[:2] == [
        "Read as: minimise f(t) = 2*t^(-3) - (-ln(t))",
        "     on: t in [1, pi]",
    ]


def flat(element):
    if isinstance(element, str):
        return element.replace("\u2062", "")
    tag, *children = element
    parts = list(map(flat, children))
    return "".join(parts) if tag in ("mrow", "mi", "mn", "mo") else f"{tag}[{'|'.join(parts)}]"


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("1/xy", "mfrac[1|x]⋅y"),
        ("1/(xy)/2", "mfrac[1|(x⋅y)⋅2]"),
        ("x - (y - 1) - -x", "x−(y−1)−(−x)"),
        ("(-x)^2 + -y^2", "msup[(−x)|2]+(−msup[y|2])"),
        ("e^-2x + 2πy", "msup[e|−2]⋅x+2πy"),
        ("2*3*sqrt(|x|)*1e-7^y", "2⋅3⋅msqrt[|x|]⋅msup[(msup[10|−7])|y]"),
        ("(x<y) % 2", "(x<y)mod2"),
    ],
)
def test_the_typeset_form_keeps_the_grouping(text, shown):
    (line,) = formula_problem(text, "0:1, 0:1").typeset()["lines"]
    assert "".join(map(flat, line)) == f"f(x,y)={shown}"


def test_an_equation_is_solved():
    result = find_optima(formula_problem("x = cos(x)", "-5:5"), seed=1, budget=3000)
    assert result.x.ravel() == pytest.approx([0.739085], abs=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        "x^2 + y^2 = 4; y = x",
        "x² + y² = 4, y == x",
        "x^2 + y^2 = 4\ny = x\n",
        "{x^2 + y^2 = 4 and y - x = 0}",
        r"\begin{cases} x^2 + y^2 &= 4 \\ y &= x \end{cases}",
        "a^2 + b^2 = 4 && b = a",
        "@(x) [x(1)^2 + x(2)^2 - 4; x(2) - x(1)]",
        "lambda x, y: (x**2 + y**2 - 4, y - x)",
    ],
)
def test_a_system_gives_its_residuals(text):
    problem = pickle.loads(pickle.dumps(equations_problem(text, "-5:5")))
    assert problem.residuals(np.array([[1.0, 3.0], [0.0, 2.0]])).tolist() == [[6, 2], [0, 2]]
    assert problem.residuals([1, 3]).tolist() == [6, 2]
    assert problem([1, 3]) == pytest.approx([40**0.5])


@pytest.mark.parametrize(
    ("read", "text", "bounds", "shown"),
    [
        (formula_problem, "z = x^2 + y", "0:1, 0:1", "f(x, y) = x^2 + y"),
        (formula_problem, "y = x^2", "0:1", "f(x) = x^2"),
        (formula_problem, "x = t^2", "0:1", "f(t) = t^2"),
        (formula_problem, "t = cos(t)", "0:1", "t == cos(t)"),
        (formula_problem, "x = 3", "0:1", "x == 3"),
        (formula_problem, "x = y^2", "0:1, 0:1", "x == y^2"),
        (formula_problem, "x(1) = x(2)", "0:1", "x1 == x2"),
        (formula_problem, "xy = 1", "0:1", "x*y = 1"),
        (formula_problem, "sin(x) = 0.5", "0:1", "sin(x) = 0.5"),
        (formula_problem, "f(x) = x^2 - 2 = 0", "0:1", "x^2 - 2 = 0"),
        (formula_problem, "y = x; y = 1", "0:1", "y = x; y = 1"),
        (equations_problem, "y = x^2", "0:1, 0:1", "y == x^2"),
        (equations_problem, "y = x^2 - 2", "0:1", "x^2 - 2 = 0"),
    ],
)
def test_a_definition_is_told_from_an_equation(read, text, bounds, shown):
    problem = read(text, bounds)
    assert problem.formula_text == shown
    assert (problem.residuals is None) == shown.startswith("f(")


def test_an_equation_cannot_be_maximised():
    with pytest.raises(FormulaError, match="solved, not maximised"):
        formula_problem("x^2 = 2", "0:2", maximize=True)
