"""Slow motion of Echo's own idea: what has been found predicts what has not."""

from collections.abc import Sequence

import numpy as np

from algorithms.optimizers.echo.events import Predicted, Strides, Walked
from algorithms.support.arrays import Floats
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.marks import Colour, Mark
from explorer.scene.papers.echo import shapes
from explorer.scene.papers.echo.searches import costed, known
from explorer.scene.papers.echo.stories import genes
from explorer.scene.scene import Moment
from explorer.scene.slow import contest
from explorer.scene.slow.cast import Role, arrow, clarity, group, link, member
from explorer.scene.words import count, sentence, subscript

MOST_NAMED = 3  # strides that get a letter and a term of their own


def predicting(history: Sequence[Moment], pick: Pick) -> Update:
    moment = history[-1]
    (predicted,), members = moment.events(Predicted), moment.snapshot.population
    met, (low, high) = moment.snapshot.details.met, moment.problem.bounds.T
    summed = predicted.copied.sum(axis=1) == 0
    clear = clarity(met.x[predicted.a], met.x[predicted.b], met.x[predicted.c], members.x)
    row = pick.row(2 * predicted.hit + summed + clear, members.x)
    a = member("a", met, predicted.a[row], "accent", "diamond")
    b, c = (member(tag, met, getattr(predicted, tag)[row], "bad") for tag in "bc")
    u = member("u", members, row, "good")
    if summed[row]:
        raw = u._replace(x=a.x + (b.x - c.x))
        given: list[Mark] = [arrow(c, b.x, "bad"), a.dot, b.dot, c.dot]
        first = "Echo takes three of the best optima: a base a, and b and c."
        second = "The step from c to b joins two optima. From the base a, it may reach another."
        sums = equation(raw.term, "=", a.term, "+", "(", b.term, "−", c.term, ")")
        terms, sides = equation(a.term, b.term, c.term), [link(c, a), link(b, raw)]
    else:
        copied = np.zeros(len(low))
        copied[high > low] = predicted.copied[row]
        raw, given = u._replace(x=np.where(copied, b.x, a.x)), [a.dot, b.dot]
        first = "Echo takes two of the best optima: a base a, and b."
        second = (
            f"u is the base a, with {genes(moment, predicted, row)} from b. "
            "If the variables do not interact, it is as good as they are."
        )
        change = Term("taken", copied), "·", "(", b.term, "−", a.term, ")"
        sums = equation(raw.term, "=", a.term, "+", *change)
        terms, sides = equation(a.term, b.term), [link(b, raw)]
    scenery = known(moment)
    made: list[Mark] = [*sides, *given, arrow(a, raw.x, "violet"), raw.dot]
    beats = [
        Beat("optima", "Known optima", first, given, [terms], backdrop=scenery),
        Beat("predict", "Prediction", second, made, [sums], backdrop=scenery),
        *contest.repair(raw, low, high, "clip"),
        _verdict(moment, a, u, bool(predicted.hit[row]), scenery),
    ]
    return Update("An optimum is predicted", beats, members[:0], u.x)


def _verdict(moment: Moment, a: Role, u: Role, hit: bool, scenery: Sequence[Mark]) -> Beat:
    text = "u is as good as the best, and in no known basin. It is a new optimum, with no search."
    if not hit:
        text = "u is no new optimum, to the last digits. If it is close, a search may start there."
    worth = [role.worth(moment.problem.sign) for role in (u, a)]
    marks: list[Mark] = [a.dot, *((u.ringed, u.dot) if hit else (u.crossed,))]
    title = "A hit" if hit else "A miss"
    return Beat("verdict", title, text, marks, [equation(*worth)], backdrop=scenery)


def _lattice(moment: Moment, lattice: Strides | Walked, key: str, text: str) -> tuple[Role, Beat]:
    p = member("p", costed(moment, lattice.anchor[None]), 0, "gold", "triangle")
    named = _strides(lattice)
    tags = [term.symbol for term in named] or [""] * len(lattice.strides)
    arrows = [arrow(p, p.x + s, "accent", t) for s, t in zip(lattice.strides, tags, strict=True)]
    nodes = group(shapes.nodes(lattice, moment.problem), "accent", "plus", 3, 1)
    sums = [equation(p.term, *named)]
    return p, Beat(key, "Strides", text, [*arrows, p.dot], sums, backdrop=[nodes], shot=key)


def _strides(lattice: Strides | Walked) -> list[Term]:
    few = lattice.strides if len(lattice.strides) <= MOST_NAMED else ()
    return [Term(f"s{subscript(k + 1)}", stride, "accent") for k, stride in enumerate(few)]


def striding(history: Sequence[Moment], pick: Pick) -> Update:
    moment = history[-1]
    (strides,), members = moment.events(Strides), moment.snapshot.population
    pick.find(members.x)
    text = (
        "Steps between neighbouring local optima have given "
        f"{count(len(strides.strides), 'stride')}. If the ground repeats, whole strides from the "
        "optimum p lead to more."
    )
    p, first = _lattice(moment, strides, "strides", text)
    on = shapes.on_lattice(strides, members.x)
    outcome = (
        "The lattice's points stand out from the ground beside them, so the strides are kept"
        if strides.accepted
        else "The lattice's points do not stand out enough, so this guess is dropped"
    )
    text = f"{sentence(count(len(members), 'point'))} put that to the test. {outcome}."
    sides: list[tuple[str, Colour, Floats]] = [
        ("on it", "good", members[on].valid().cost),
        ("off it", "muted", members[~on].valid().cost),
    ]
    sums = [
        equation(Term(f"median {name}", float(np.median(moment.problem.sign * costs)), colour))
        for name, colour, costs in sides
        if len(costs)
    ]
    marks: list[Mark] = [group(members[~on], "muted"), group(members[on], "good", fill=1), p.dot]
    second = Beat("trial", "Test", text, marks, sums, backdrop=[*first.backdrop, *first.marks])
    return Update("Does the ground repeat?", [first, second], members[:0])


def walking(history: Sequence[Moment], pick: Pick) -> Update:
    moment = history[-1]
    (walked,), members = moment.events(Walked), moment.snapshot.population
    text = (
        "Whole strides from the optimum p make a lattice of local optima. "
        "Seen at those points alone, rough ground is a plain slope."
    )
    p, first = _lattice(moment, walked, "lattice", text)
    on, reached = shapes.on_lattice(walked, members.x), (members.x == walked.target).all(axis=1)
    row = pick.row(on + reached / 2, members.x)
    u = member("u", members, row, "good")
    where = "a whole number of each stride from p" if on[row] else "as near to it as the box allows"
    text = f"The walk tries {count(len(members), 'point')} on the lattice. u is {where}."
    whole, named, sums = shapes.counts(walked, u.x[None])[0], _strides(walked), []
    if on[row]:
        parts: list[Term | str] = []
        for k, stride in enumerate(named):
            parts += "+", Term(f"n{subscript(k + 1)}", float(whole[k])), "·", stride
        parts = parts or ["+", Term("strides", whole @ walked.strides, "accent")]
        sums = [equation(u.term, "=", p.term, *parts)]
    if reached[row] and (walked.origin != walked.target).any():
        text += " It looks the most promising, so the walk moves there."
    marks: list[Mark] = [group(members, "muted"), link(p, u, "good"), p.dot, u.ringed, u.dot]
    sums.append(equation(u.worth(moment.problem.sign), p.worth(moment.problem.sign)))
    second = Beat("walk", "Walk", text, marks, sums, backdrop=[*first.backdrop, *first.marks[:-1]])
    return Update("A walk on a lattice", [first, second], members[:0], walked.target)
