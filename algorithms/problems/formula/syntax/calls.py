"""A function's name and its arguments as a node, where notations differ in what they mean."""

from algorithms.problems.formula.errors import FormulaError
from algorithms.problems.formula.syntax.tokens import Token, depths, split, unwrapped
from algorithms.problems.formula.tree import EACH, Call, Chain, Node, Number, columns
from algorithms.problems.formula.vocabulary import BINARY, CHAINED, REDUCERS, TERNARY, UNARY


def spread_lists(tokens: list[Token]) -> list[Token]:
    """max([x, y]) as max(x, y). A sum or a norm of such a list is marked with its length."""
    tokens = list(tokens)
    for at in range(len(tokens) - 2, -1, -1):
        token = tokens[at]
        if token.kind != "function" or token.text not in CHAINED | REDUCERS:
            continue
        levels = depths(tokens[at + 1 :])
        end = at + 1 + levels.index(0, 1) if 0 in levels[1:] else at
        inner = unwrapped([*tokens[at + 1 : end + 1], tokens[-1]])
        if inner and len(items := split(unwrapped(inner) or inner, ",", ";")) > 1:
            tokens[at] = token._replace(value=len(items))
            tokens[at + 2 : end] = (unwrapped(inner) or inner)[:-1]
    return tokens


def call_of(token: Token, arguments: list[Node]) -> Node:
    name, count = token.text, len(arguments)
    if name in REDUCERS and token.value and count > 1:
        return _over_list(name, tuple(arguments), token.position)
    if name in CHAINED:
        fits, wanted = count >= 2, "two or more arguments"
    elif name in BINARY:
        fits, wanted = count == 2, "two arguments"
    elif name in TERNARY:
        fits, wanted = count == 3, "three arguments"
    else:
        fits, wanted = count == 1, "one argument"
    if name in REDUCERS and not (fits and _varies(arguments[0])):
        raise FormulaError(
            f"{name} runs over all the variables, as in {name}(x^2). Otherwise write it out.",
            token.position,
        )
    if not fits:
        raise FormulaError(f"{name} takes {wanted}, not {count}.", token.position)
    return Call(name, tuple(arguments), token.position)


def _over_list(name: str, items: tuple[Node, ...], position: int) -> Node:
    if name == "norm":
        return Call("hypot", items, position)
    links = len(items) - 1
    total = Chain(items, ("*" if name == "prod" else "+",) * links, (position,) * links)
    if name == "mean":
        return Chain((total, Number(float(len(items)))), ("/",), (position,))
    return total


def _varies(node: Node) -> bool:
    """Whether it holds the vector, other than inside a sum of its own."""
    if isinstance(node, Call | Chain):
        reduced = isinstance(node, Call) and node.name in REDUCERS
        return not reduced and any(map(_varies, node.operands))
    return EACH in columns(node)


def logarithm(token: Token, arguments: list[Node], base: Node | None, base_first: bool) -> Node:
    """Python and spreadsheets write log(x, 2), and Mathematica writes Log[2, x]."""
    if base is None and len(arguments) == 2:
        argument, base = arguments[::-1] if base_first else arguments
        if not base_first and columns(base) and not columns(argument):
            raise FormulaError(
                "Either argument of log may be its base. Write ln(x)/ln(2) or its like.",
                token.position,
            )
        arguments = [argument]
    named = {None: "ln", Number(2.0): "log2", Number(10.0): "log10"}
    if base is None or (isinstance(base, Number) and base in named):
        return call_of(token._replace(text=named[base]), arguments)
    natural = token._replace(text="ln")
    return Chain((call_of(natural, arguments), call_of(natural, [base])), ("/",), (token.position,))


def inverse_of(token: Token, position: int) -> Token:
    """The function that sin⁻¹ stands for."""
    name = token.text
    if f"a{name}" not in UNARY:
        raise FormulaError(
            f"{name}^-1 may be the inverse function or 1/{name}(x). Write out the one you mean.",
            position,
        )
    return token._replace(text=f"a{name}")
