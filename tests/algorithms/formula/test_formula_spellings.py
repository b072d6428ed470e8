"""Formulas from other programs and pages: each is read as meant, or refused with a cause."""

import math

import pytest

from algorithms.problems.formula import FormulaError, formula_problem

X, Y = 0.7, -1.3
BOX = [(-5, 5), (-6, 6)]
ROSENBROCK = 100 * (Y - X**2) ** 2 + (1 - X) ** 2
RASTRIGIN = 20 + sum(t * t - 10 * math.cos(math.tau * t) for t in (X, Y))

# fmt: off
MEANINGS = {
    ROSENBROCK: [
        "100*(x(2)-x(1)^2)^2 + (1-x(1))^2", "fun = @(x) 100*(x(2) - x(1).^2).^2 + (1 - x(1)).^2;",
        "y = 100*(x(:,2)-x(:,1).^2).^2+(1-x(:,1)).^2", "100 (x[[2]] - x[[1]]^2)^2 + (1 - x[[1]])^2",
        "lambda p: 100*(p[1] - p[0]**2)**2 + (1 - p[0])**2", "100*(X[:, 1]-x [0]^2)^2+(1-x[ 0 ])^2",
        "fr <- function(x) {100*(x[2]-x[1]^2)^2 + (1-x[1])^2}", "100(x1 - x0^2)^2 + (1 - x0)^2",
        "def rosen(a, b): return 100*(b - a**2)**2 + (1 - a)**2", "=100*(B1-A1^2)^2+(1-A1)^2",
        "f[u_, v_] := 100 (v - u^2)^2 + (1 - u)^2", "f(y,x) = 100(x - y^2)^2 + (1 - y)^2",
        r"$f(x_1, x_2) = 100\left(x_{2}-x_{1}^{2}\right)^{2}+\left(1-x_1\right)^2$",
        r"{\displaystyle f(x,y)=100(y-x^{2})^{2}+(1-x)^{2}}", "𝑓(𝑥,𝑦)=100(𝑦−𝑥²)²+(1−𝑥)².",
        "(x, y) => 100*Math.pow(y - x*x, 2) + Math.pow(1 - x, 2)", "100(x₂−x₁²)²+(1−x₁)²",
        "cost = 100*np.square(y - x**2) + POWER(1-x; 2)", "'100(β-α^2)^2+(1-alpha)^2'",
        "f(T, t) = 100(t - T^2)^2 + (1 - T)^2", "f(mass, rate) = 100(rate-mass²)²+(1-mass)²",
        "y = 100(x2 - x1^2)^2 + (1 - x1)^2", "z = 100(y-x^2)^2+(1-x)^2", "100(t2-t1^2)^2+(1-t1)^2",
    ],
    RASTRIGIN: [
        "20 + sum(x.^2 - 10*cos(2*pi*x))", "lambda v: 20 + np.sum(v**2 - 10*np.cos(2*np.pi*v))",
        r"20 + x^2 + y^2 - 10\cos 2\pi x - 10\cos(2\pi \cdot y)", "20+‖x‖²-10sum(cos(2πx))",
        "=20+x^2+y^2-10*(COS(2*PI()*x)+COS(2*PI()*y))", "20+||x||^2-20*mean(cos(tau*x))",
    ],
    X / Y: [r"\frac{x}{y}", r"\dfrac x y", "x./y", "x∕y", r"x \div y", r"\frac12 \cdot 2x/y"],
    X * Y: ["x.*y", "x∙y", "x\u2062y", r"x\,y", "ｘ＊ｙ", "prod(x)", "a*b", "f(a,b) = ab", "х*у"],
    math.sin(X): [r"\sin(x)", r"\sin x", r"\sin{x}", "sin\u2061(x)", "sin\u2061x", "Sin[x]", "sinx",
                  "f(t) = sin(t)", "sin(θ)", r"\sin\theta", "std::sin(x)", "sind(degrees(x))"],
    math.sin(X) * math.cos(Y): ["sin x cos y", "sin x * cos y", "sinxcosy"],
    math.sin(X) ** 2: [r"\sin^{2} x", "sin²x", "sin(x)^2"],
    math.asin(X): ["sin^-1(x)", "sin⁻¹x", r"\sin^{-1}(x)", "ArcSin[x]"],
    X * X / 2: ["½x²", "x^2*sin(30°)", r"x^2\sin(30^\circ)", "1_000x^2/2_000", "2½x²/5"],
    X * (1 - X): ["x(1-x)", "t(1-t)"],
    math.exp(-X * X): ["e⁻ˣ²", r"\mathrm{e}^{-x^2}", "E^(-x^2)", r"\exp\{-x^2\}"],
    abs(2 * abs(X) - 3): ["|2|x|-3|", r"\left|2\left|x\right|-3\right|", "||2x|-3|"],
    abs(X - 2 * abs(Y)): ["|x-2|y||", r"\lvert x-2|y|\rvert"],
    abs(X + 2 * abs(Y) - 9): ["|x+2|y|-9|"],
    abs(X) + 2 * abs(Y): ["|x|+2|y|", "|-1|x+|-2||y|"],
    math.log2(X): ["log(x, 2)", "Log[2, x]", r"\log_2 x", r"\log_{2}(x)", "log₂(x)"],
    math.log(X, 3): ["log(x, 3)", r"\log_3(x)"],
    math.log10(X): ["=LOG(x)", "log₁₀(x)", "np.log10(x)"],
    math.atan2(Y, X): ["atan2(y, x)", "=ATAN2(x, y)"],
    -(1.3 ** (1 / 3)): ["∛y", r"\sqrt[3]{y}", "nthroot(y, 3)", "cbrt(y)"],
    -2: ["⌊y⌋", r"\lfloor y \rfloor", "y//1", "2⌈y⌉", "2sgn(y)", "2*fix(y)", "clip(9y, -2, 2)"],
    1000: ["1000*(y<x)", "1000(y ≤ 0 < x)", "1000*(x ~= y)", "=IF(x=y; 1; 1000)", "1000+(x==y)",
           "np.where(x > 1, 0, 1000)", "np.maximum(x,1000)", "1000 + (y < x < 0)"],
    X + Y: ["sum([x, y])", "=SUM(A1;B1)", "2mean(x, y)", "x + y  # a plane", "np.max([x + y, -9])"],
    math.hypot(X, Y): ["norm([x, y])", "np.linalg.norm(x)", r"\sqrt{x^2_1 + x^{2}_{2}}"],
    Y % X: ["y mod x", r"y \bmod x", "mod(y, x)"],
    1 / math.cos(X) + 1 / math.tan(Y) + 1 / math.sin(X): ["sec(x) + cot(y) + cosec(x)"],
    math.asinh(X) + math.erf(Y): ["asinh(x) + erf(y)", r"arcsinh(x) + \operatorname{erf}(y)"],
    math.log1p(X) + math.expm1(Y): ["log1p(x) + expm1(y)"],
    math.gamma(X + 1): ["gamma(x+1)", "Γ(x+1)", "x!", "scipy.special.gamma(x + 1)"],
}

REFUSALS = [
    ("min(x*1,000, y)", "000, y)", "thousands"),
    ("1,000*x", "000*x", "thousands"),
    ("POWER(x;1,5)", ",5)", "decimals"),
    ("x(1)^2 + y", "x(1)^2 + y", "vector's variables or a product"),
    ("x[-1]", "x[-1]", "index"),
    ("||x - 1||", "||x - 1||", "norm or an absolute value"),
    ("||x||^2 + y", "y", "vector of all"),
    ("sum(x^2) + x", "x", "write x1"),
    ("sum(x1)", "sum(x1)", "runs over all"),
    (r"\sum_{i=1}^n x_i^2", "sum_{i=1}^n x_i^2", "sum(x^2)"),
    ("x_i^2", "x_i^2", "sum(x^2)"),
    ("sin x/2", "sin x/2", "needs brackets"),
    ("sin xy", "sin xy", "needs brackets"),
    ("sin 2*x", "sin 2*x", "needs brackets"),
    ("log2x", "log2x", "needs brackets"),
    ("log3(x)", "log3(x)", "needs brackets"),
    ("log(2, x)", "log(2, x)", "base"),
    ("exp^-1(x)", "^-1(x)", "inverse"),
    ("x*t", "t", "f(x, t) ="),
    ("g(t)", "g(t)", "no function g"),
    ("v^2 + t", "t", "Which range is whose"),
    ("a*t^2 + c", "c", "3 variables"),
    ("f(a, b) = a + x", "x", "not one of the variables a, b"),
    ("f(a, a) = a", "a, a) = a", "twice"),
    ("(x - x0)^2", "x0)^2", "numbered from 1"),
    ("x = y = 1", "= 1", "one ="),
    ("x + y; x - y", "; x - y", "each have an ="),
    ("x if x > 0 else y", "else y", "where("),
    ("x > 0 ? x : y", "? x : y", "where("),
    ("min f(x) = x^2", "min f(x) = x^2", "goal"),
    ("(x > 0 and y > 0)", "and y > 0)", "multiply"),
    ("x + <b>y</b>", "<b>y</b>", "missing"),
    ("maximize x", "maximize x", "goal"),
    ("lg(x)", "lg(x)", "log10(x) or log2(x)"),
    ("sinc(x)", "sinc(x)", "two meanings"),
    ("x + inf", "inf", "finite"),
    ("sni(x)", "sni(x)", "Did you mean sin?"),
    ("price^2", "price^2", "f(price) ="),
]
# fmt: on


@pytest.mark.parametrize(
    ("text", "value"),
    [(text, value) for value, texts in MEANINGS.items() for text in texts],
    ids=lambda case: ascii(case)[:40],
)
def test_an_ordinary_spelling_is_read_as_meant_and_shown_so(text, value):
    problem = formula_problem(text, BOX)
    assert problem([X, Y])[0] == pytest.approx(value, rel=1e-12)
    again = formula_problem(problem.formula_text, problem.bounds_text)
    assert again([X, Y]) == problem([X, Y])


@pytest.mark.parametrize(("text", "rest", "cause"), REFUSALS, ids=lambda case: ascii(case)[:20])
def test_a_doubtful_spelling_is_refused_at_its_place_with_the_cause(text, rest, cause):
    with pytest.raises(FormulaError) as caught:
        formula_problem(text, BOX)
    assert cause in str(caught.value)
    assert text[caught.value.position :] == rest


@pytest.mark.parametrize(
    "name",
    ["erfi", "erfinv", "digamma", "logit", "sinpi", "cosm1", "acsch", "besselj", "fmin", "Si"],
)
def test_no_hint_points_to_another_function(name):
    with pytest.raises(FormulaError, match=f"'{name}'. There is no such function"):
        formula_problem(f"{name}(x)", BOX)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("x[0] + y", 5), ("x[1] + x[2]", 7), ("f(x) = x + y", 5), ("f(y) = y", 3),
        ("f(x, z) = x*z", 8), ("f(a, b) = x + y", 5), ("f(x1, x2) = x - y", -1), ("y = x^2", 4),
        ("g := x(y)", 6), ("x(2.5)", 5), ("x(4) + y", 11), ("|x|y|z|", 24), ("||x|-|z||", 2),
        ("max(x,0,5)", 5), ("etan(0) + x²^2", 16), ("1⁄2x", 1), ("2.*x", 4), ("√[4]x", 4),
    ],
)  # fmt: skip
def test_formulas_in_old_links_keep_their_meaning(text, value):
    assert formula_problem(text, [(-5, 5)] * 3)([2, 3, 4])[0] == value
