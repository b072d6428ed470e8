"""The grammar of formulas, by recursive descent.

    test    = sum (("<" | "<=" | "==" | ...) sum)*             within brackets only
    sum     = product (("+" | "-") product)*
    product = signed (("*" | "/" | "//" | "%") signed | power)*      "2x" is a product
    signed  = ("+" | "-")* power
    power   = atom ("!" | "°")? ("^" signed)?
    atom    = number | variable | "(" test ")" | "|" test "|" | "√" atom | "\\frac" atom atom
            | function ("^" number)? ("(" test ("," test)* ")" | power+)
"""  # fmt: skip

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from algorithms.problems.formula.errors import MAX_DEPTH, FormulaError, brief, too_deep
from algorithms.problems.formula.syntax import doubts
from algorithms.problems.formula.syntax.calls import call_of, inverse_of, logarithm
from algorithms.problems.formula.syntax.hints import BOTH
from algorithms.problems.formula.syntax.tokens import BRACKETS, CLOSERS, PREFIXES, Token
from algorithms.problems.formula.text import as_text
from algorithms.problems.formula.tree import EACH, Call, Chain, Node, Number, Variable, columns
from algorithms.problems.formula.vocabulary import COMPARISONS, PRODUCTS, REDUCERS, SUMS, UNARY

FENCES = {"⟦": "abs", "⌊": "floor", "⌈": "ceil", "⟪": "norm"}
POSTFIXES = {"!": "factorial", "°": "radians"}


class Parser:
    """Each rule reads its tokens and returns their node. Doubtful readings go to `notes`."""

    def __init__(
        self,
        tokens: Sequence[Token],
        source: str = "",
        names: Sequence[str] = (),
        spreadsheet: bool = False,
        notes: list[str] | None = None,
    ) -> None:
        self.tokens, self.source, self.names, self.spreadsheet = tokens, source, names, spreadsheet
        self.notes = [] if notes is None else notes
        self.at = 0
        self.open: list[str] = []  # the brackets, functions, powers and roots around this place

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self) -> Token:
        token = self.next
        self.at += token.kind != "end"
        return token

    def whole(self) -> Node:
        node = self.sum()
        if self.next.kind != "end":
            raise _misplaced(self.next)
        return node

    def test(self) -> Node:
        operands, signs = [self.sum()], []
        while self.next.text in COMPARISONS or (self.next.text == "=" and "where" in self.open):
            sign = self.take()
            signs.append(sign._replace(text="==") if sign.text == "=" else sign)
            operands.append(self.sum())
        return _chain(operands, signs)

    def sum(self) -> Node:
        operands, signs = [self.product()], []
        while self.next.text in SUMS:
            signs.append(self.take())
            operands.append(self.product())
        return _chain(operands, signs)

    def product(self) -> Node:
        start = self.at
        operands, signs = [self.signed()], list[Token]()
        doubt = ""
        while self.next.text in (*PRODUCTS, "//") or self.factor_follows():
            doubt = doubt or doubts.in_product(self.tokens, self.at, operands[-1], signs)
            sign = self.next._replace(text="*") if self.next.starts_value else self.take()
            if sign.text == "//":
                if sum(token.text == "//" for token in self.tokens[: self.at]) > MAX_DEPTH:
                    raise too_deep(sign.position)  # each wraps all that came before
                quotient = _chain([*operands, self.signed()], [*signs, sign._replace(text="/")])
                operands, signs = [Call("floor", (quotient,), sign.position)], []
            else:
                signs.append(sign)
                operands.append(self.signed())
        node = _chain(operands, signs)
        if doubt:
            self.note(start, node, doubt)
        return node

    def factor_follows(self) -> bool:
        token = self.next
        if token.kind == "number":  # "y2" may be y², 2y or x2
            raise FormulaError(f"Put * or ^ before {brief(token.typed)}.", token.position)
        return token.starts_value

    def signed(self) -> Node:
        first, negative = self.next, False
        while self.next.text in SUMS:
            negative ^= self.take().text == "-"
        node = self.power()
        if not negative:
            return node
        if self.spreadsheet and isinstance(node, Call) and self.source[node.position] == "^":
            self.notes.append("Here -x^2 is -(x^2), although a spreadsheet takes it for (-x)^2.")
        return Call("-", (node,), first.position)

    def power(self) -> Node:
        node = self.atom()
        if self.next.text in POSTFIXES:
            sign = self.take()
            node = Call(POSTFIXES[sign.text], (node,), sign.position)
        if self.next.text != "^":
            return node
        sign = self.take()
        with self.inside(sign):
            return Call("pow", (node, self.signed()), sign.position)

    def atom(self) -> Node:
        token = self.take()
        if token.kind == "number":
            return Number(token.value)
        if token.kind == "constant":
            if self.next.text == "(" and self.tokens[self.at + 1].text == ")":  # PI()
                self.at += 2
            return Number(token.value, token.text)
        if token.kind == "variable":
            return self.variable(token)
        if token.kind == "function":
            return self.call(token)
        if token.text in PREFIXES:
            with self.inside(token):
                return self.prefixed(token)
        if token.text in CLOSERS:
            return self.bracketed(token)
        if token.text in ("±", "∈", ":", "..", "..."):
            raise _misplaced(token)
        where = f"before {brief(token.typed)!r}" if token.typed else "at the end"
        wanted = "A number or a variable" if self.names else "A number"
        raise FormulaError(f"{wanted} is missing {where}.", token.position)

    def variable(self, token: Token) -> Node:
        name = brief(token.typed)
        if not self.names:
            raise FormulaError(f"There is no {name}: only numbers can stand here.", token.position)
        if token.value == EACH and not {"⟪", *REDUCERS} & set(self.open):
            raise FormulaError(
                f"In a sum or a norm {name} is all the variables, so here write x1, x2, ...",
                token.position,
            )
        return Variable(int(token.value))

    def prefixed(self, token: Token) -> Node:
        first = self.atom()
        if token.text == r"\frac":
            return Chain((first, self.atom()), ("/",), (token.position,))
        if token.text == r"\root":
            return Call("nthroot", (self.atom(), first), token.position)
        if token.text == "∜":
            return Call("nthroot", (first, Number(4.0)), token.position)
        return Call("sqrt" if token.text == "√" else "cbrt", (first,), token.position)

    def bracketed(self, opener: Token) -> Node:
        doubled = opener.text == self.next.text == "⟦" and len(self.names) > 1
        with self.inside(opener):
            node = self.test()
        self.close(opener)
        if doubled and isinstance(node, Call) and node.name == "abs" and columns(node) == {0}:
            raise FormulaError(
                "Double bars may be a norm or an absolute value. Write norm(x - 1) or abs(x - 1).",
                opener.position,
            )
        if opener.text in FENCES:
            return call_of(opener._replace(text=FENCES[opener.text]), [node])
        return node

    def call(self, token: Token) -> Node:
        start, base = self.at - 1, None
        if self.next.text == "_":
            with self.inside(self.take()):
                base = self.atom()
        exponent = self.exponent(token)
        if inverse := exponent == -1:
            token, exponent = inverse_of(token, self.tokens[start + 1].position), None
        opener = self.next
        with self.inside(token):
            arguments = self.arguments() if opener.text in BRACKETS else [self.bare_argument(token)]

        doubt = "For the reciprocal, divide by the function." if inverse else ""
        if opener.kind != "sign" and doubts.in_bare_argument(self.tokens[start : self.at], opener):
            doubt = "Brackets around the argument leave no doubt."
        if self.spreadsheet and token.text == "log" and base is None and len(arguments) == 1:
            base, doubt = Number(10.0), "That is a spreadsheet's LOG."
        if self.spreadsheet and token.text == "atan2":
            arguments, doubt = arguments[::-1], "A spreadsheet's ATAN2 takes x first."
        if token.text == "log":
            node = logarithm(token, arguments, base, base_first=opener.text == "[")
        else:
            node = call_of(token, arguments)
        if exponent is not None:
            node = Call("pow", (node, Number(exponent)), token.position)
        if doubt:
            self.note(start, node, doubt)
        return node

    def exponent(self, function: Token) -> float | None:
        """The power in sin²(x)."""
        if self.next.text != "^":
            return None
        self.take()
        opener = self.take() if self.next.text in BRACKETS else None
        sign = -1 if self.next.text == "-" and self.take() else 1
        number = self.take()
        if number.kind != "number" or (sign < 0 and number.value != 1):
            raise FormulaError(f"Put this power after {function.text}(...).", number.position)
        if opener:
            self.close(opener)
        return sign * number.value

    def arguments(self) -> list[Node]:
        opener = self.take()
        arguments, separators = [self.test()], list[int]()
        while self.next.text in (",", ";"):
            separators.append(self.at)
            self.take()
            arguments.append(self.test())
        self.close(opener)
        self.notes += doubts.in_arguments(self.tokens, separators)
        return arguments

    def bare_argument(self, function: Token) -> Node:
        """That of sin 2πx: numbers, then one factor that varies, where its end is beyond doubt."""
        name = function.text
        unclear = FormulaError(f"{name} needs brackets, as in {name}(x).", function.position)
        glued = function.typed[-1].isdigit() and not self.next.spaced  # log2x
        if (name not in UNARY and name != "log") or glued or not self.next.starts_value:
            raise unclear
        operands, signs = [self.power()], list[Token]()
        while self.next.kind in ("variable", "constant") and name not in ("sqrt", "cbrt"):
            if columns(operands[-1]):
                raise unclear
            signs.append(self.next._replace(text="*"))
            operands.append(self.power())
        after = self.next
        if after.kind != "function" and (after.starts_value or after.text in ("/", "//")):
            raise unclear
        if after.text == "*" and not after.spaced and not columns(operands[-1]):  # sin 2*x
            raise unclear
        return _chain(operands, signs)

    def close(self, opener: Token) -> None:
        token = self.take()
        if token.kind == "end":
            raise FormulaError(f"This {brief(opener.typed)!r} is never closed.", opener.position)
        if token.text != CLOSERS[opener.text]:
            raise _misplaced(token)

    @contextmanager
    def inside(self, token: Token) -> Iterator[None]:
        if len(self.open) == MAX_DEPTH:
            raise too_deep(token.position)
        self.open.append(token.text)
        yield
        self.open.pop()

    def note(self, start: int, node: Node, advice: str) -> None:
        typed = self.source[self.tokens[start].position : self.next.position]
        shown = as_text(node, self.names)
        self.notes.append(f"{brief(typed, 40)} is read as {brief(shown, 60)}. {advice}")


def _chain(operands: list[Node], signs: list[Token]) -> Node:
    if not signs:
        return operands[0]
    texts, positions = zip(*((sign.text, sign.position) for sign in signs), strict=True)
    return Chain(tuple(operands), texts, positions)


def _misplaced(token: Token) -> FormulaError:
    typed = brief(token.typed)
    if token.text == ",":
        message = "A comma can only part a function's arguments. Write decimals with a point."
    elif token.text in CLOSERS.values():
        message = f"This {typed!r} closes nothing."
    elif token.text in COMPARISONS:
        message = "A comparison cannot be used alone. In brackets it is 1 or 0: 1000*(x < y)."
    elif token.typed.lower() in ("and", "&&"):
        message = BOTH
    elif token.text == "=":
        message = "An = cannot stand in brackets. To compare, write ==."
    else:
        message = f"{typed!r} cannot be used here."
    return FormulaError(message, token.position)
