import math

import pytest

from algorithms.problems.formula import FormulaError, formula_problem, read_ranges

# fmt: off
SPELLINGS = [
    ([[-5, 5]], [
        "-5:5", "-5..5", "-5...5", "-5…5", "-5.0 ... 5.0", "[-5,5]", "(-5, 5)", "[-5; 5]", "[-5 5]",
        "-5,5", "-5 5", "±5", "+-5", "+/-5", "0±5", "-5<x<5", "5 ≥ x ≥ −5", "|x| <= 5", "-5 to 5",
        "from -5 to 5", "x from -5 to 5", "between -5 and 5", "x=-5..5", "x: -5:5", "{x, -5, 5}",
        r"$x \in \left[-5, 5\right]$", "-5:5,", "−5–5", "-5~5", "[-5:5]", "-5 ≤ x_i ≤ 5", "+-5:5",
    ]),
    ([[-5, 5], [-5, 5]], [
        "[-5,5]^2", "[−5, 5]²", "x ∈ [-5,5]^{2}", "[(-5,5)]*2", "x, y in [-5, 5]", "-5<=x,y<=5",
        "(x, y) ∈ [-5, 5]^2", "±5, ±5", "bounds = [(-5, 5)] * 2",
    ]),
    ([[-5, 5], [0, 1]], [
        "-5:5,0:1", "[-5,5],[0,1]", "[(-5,5),(0,1)]", "[[-5, 5], [0, 1]]", "((-5,5),(0,1),)",
        "[-5 5; 0 1]", "-5,5;0,1", "[-5,5]×[0,1]", "[-5,5]x[0,1]", "[-5,5] [0,1]", "-5:5 0:1",
        r"[-5,5] \times [0,1]", "x=-5:5,y=0:1", "y=0:1, x=-5:5", "x2 in [0,1]; x1 in [-5,5]",
        "x=-5:5 y=0:1", "-5<x<5 and 0<y<1", "{'x': (-5, 5), 'y': (0, 1)}", "-5:5\n0:1",
        "{x,-5,5},{y,0,1}", "x=-5:5\ny=0:1", "mass=-5:5, e=0:1", "(x,y) in [-5,5]×[0,1]",
    ]),
    ([[-math.pi, math.tau]], ["−π : 2pi", r"[-\pi, 2\pi]", "-pi:2 pi", "-180°..360°"]),
    ([[-0.5, 0.5]], ["-.5...5", "-.5:.5", "-1/2..1/2", "±½", "(-1/2):(1/2)"]),
    ([[1, 1e3], [2, 2]], ["1..1e3; 2:2", "1:10^3, max(1,2):2"]),
]
# fmt: on


@pytest.mark.parametrize(
    ("text", "box"), [(text, box) for box, texts in SPELLINGS for text in texts], ids=ascii
)
def test_bounds_as_people_type_them(text, box):
    assert read_ranges(text).tolist() == box


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        ("", 0, "x1 as low:high"),
        ("5", 0, "x1 as low:high"),
        ("-5,5,0,1", 0, "x1 as low:high"),
        ("0:1,5", 4, "x2 as low:high.*decimals"),
        ("0:1,000", 4, "thousands"),
        ("0:1:2", 0, "x1 as low:high"),
        ("0:1,5:-5", 4, "x2 is reversed"),
        ("t=0:1,u=0:", 10, "u: A number is missing"),
        ("0:x", 2, "only numbers"),
        ("0:inf", 2, "finite"),
        ("[0, ∞)", 4, "finite"),
        ("-1e308:1e308", 0, "too wide"),
        ("x > 0", 0, "both ends"),
        ("[-5,-5],[5,5]", 0, "not all lows"),
        ("x=0:1, 0:2", 7, "every range"),
        ("x=0:1, x1=0:2", 10, "two ranges"),
        ("[0,1]^1000", 6, "from 1 to 250"),
    ],
)
def test_a_bad_range_is_pointed_at(text, position, words):
    with pytest.raises(FormulaError, match=words) as caught:
        formula_problem("1", text)
    assert (caught.value.position, caught.value.part) == (position, "bounds")


@pytest.mark.parametrize(
    ("text", "bounds", "read"),
    [
        ("x + y + z", "0:1", "x in [0, 1], y in [0, 1], z in [0, 1]"),
        ("x(1) + x(2)", (0, 1), "x1 in [0, 1], x2 in [0, 1]"),
        ("x[1] + x[2]", "x=0:1", "x1 in [0, 1], x2 in [0, 1]"),
        ("f(b, a) = a", "0:1", "b in [0, 1], a in [0, 1]"),
        ("y^2", "0:2pi", "y in [0, 2*pi]"),
        ("f(y, x) = x + y", "x=0:1, y=2:3", "y in [2, 3], x in [0, 1]"),
        ("f(y, x) = x + y", "0:1, 2:3", "y in [0, 1], x in [2, 3]"),
        ("x*time", "time=0:1, x=2:3", "time in [0, 1], x in [2, 3]"),
        ("a + b", "0:1, 2:3", "a in [0, 1], b in [2, 3]"),
        ("sum(x^2)", "[0,1]^20", "[0, 1]^20"),
    ],
)
def test_each_variable_gets_its_own_range(text, bounds, read):
    assert formula_problem(text, bounds).bounds_text == read


@pytest.mark.parametrize(
    ("text", "bounds", "words"),
    [
        ("x + x2", "0:1", "no x2"),
        ("x + z", "0:1", "no z"),
        ("x + y", "x=0:1", "no y"),
        ("f(a, b) = a + b", "a=0:1, c=0:1", "no range for b"),
    ],
)
def test_no_range_is_made_up(text, bounds, words):
    with pytest.raises(FormulaError, match=words):
        formula_problem(text, bounds)
