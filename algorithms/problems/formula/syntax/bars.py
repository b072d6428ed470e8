"""Which bars open and which close. In |2|x|-1| only the whole formula can tell."""

from itertools import pairwise

from algorithms.problems.formula.errors import MAX_DEPTH
from algorithms.problems.formula.syntax.tokens import CLOSERS, Token
from algorithms.problems.formula.vocabulary import SUMS

PAIRS = {"|": ("⟦", "⟧"), "‖": ("⟪", "⟫")}
CLOSE, OPEN = (
    "c",
    "o",
)  # in this order, so that of two equal readings the one that closes first wins


def mark_norms(tokens: list[Token]) -> list[Token]:
    """||x|| as ‖x‖."""
    marked = list(tokens)
    for i in range(len(tokens) - 5, -1, -1):
        shape = [token.text for token in marked[i : i + 5]]
        after_value = i > 0 and (tokens[i - 1].ends_value or tokens[i - 1].text == "|")
        if shape == ["|", "|", "x", "|", "|"] and not after_value:
            left, name, right = marked[i : i + 5 : 2]
            marked[i : i + 5] = left._replace(text="‖"), name, right._replace(text="‖")
    return marked


def pair_bars(tokens: list[Token]) -> tuple[list[Token], bool]:
    """The tokens with each bar as an opener or a closer, and whether another pairing is as good."""
    tokens, doubtful = list(tokens), False
    for bar, (opener, closer) in PAIRS.items():
        for places in _groups(tokens, bar):
            roles, ways = _roles(tokens, places)
            doubtful |= ways > 1
            for place, role in zip(places, roles, strict=True):
                tokens[place] = tokens[place]._replace(text=opener if role == OPEN else closer)
    return tokens, doubtful


def _groups(tokens: list[Token], bar: str) -> list[list[int]]:
    """The places of the bars within each pair of brackets."""
    stack: list[list[int]] = [[]]
    groups = [stack[0]]
    for place, token in enumerate(tokens):
        if token.text == bar:
            stack[-1].append(place)
        elif token.text in CLOSERS:
            stack.append([])
            groups.append(stack[-1])
        elif token.text in CLOSERS.values() and len(stack) > 1:
            stack.pop()
    return [group for group in groups if group]


def _roles(tokens: list[Token], places: list[int]) -> tuple[str, int]:
    """The pairing with the fewest oddities, and how many have as few. By dynamic programming."""
    best = {(0, CLOSE): (0, "", 1)}  # by depth and last role: oddities, roles, ways
    for last, place in pairwise([-1, *places]):
        before, after = tokens[place - 1] if place else tokens[-1], tokens[place + 1]
        after_value = before.ends_value or (before.text in PAIRS and last != place - 1)
        # Nobody takes the absolute value of a plain number, but for |-2| at the start of a term.
        inside = tokens[max(last, 0) : place]
        pointless = all(token.kind != "variable" for token in inside) and (
            tokens[last - 1].ends_value or all(token.text != "-" for token in inside)
        )
        between_terms = after_value and (after.text == "+" or (after.text == "-" and after.spaced))
        may_open = (after.starts_value or after.text in (*SUMS, *PAIRS)) and not between_terms
        reached: dict[tuple[int, str], tuple[int, str, int]] = {}
        for (depth, role), (oddities, roles, ways) in best.items():
            moves = []
            may_close = role == CLOSE if last == place - 1 else after_value
            if depth and may_close and after.kind != "number":
                moves.append((depth - 1, CLOSE, role == OPEN and pointless))
            if depth <= MAX_DEPTH and may_open:
                moves.append((depth + 1, OPEN, False))
            for new_depth, new_role, odd in moves:
                entry = oddities + odd, roles + new_role, ways
                rival = reached.get((new_depth, new_role))
                if rival and rival[0] == entry[0]:
                    entry = entry[0], min(entry[1], rival[1]), ways + rival[2]
                reached[new_depth, new_role] = entry if not rival or entry[0] <= rival[0] else rival
        best = reached
    if (0, CLOSE) in best:
        return best[0, CLOSE][1:]
    return _by_eye(tokens, places), 1


def _by_eye(tokens: list[Token], places: list[int]) -> str:
    """No pairing is valid. This one lets the parser point at the fault."""
    roles = ""
    for last, place in pairwise([-2, *places]):
        after_value = roles[-1:] == CLOSE if last == place - 1 else tokens[place - 1].ends_value
        roles += CLOSE if after_value and roles.count(OPEN) > roles.count(CLOSE) else OPEN
    return roles
