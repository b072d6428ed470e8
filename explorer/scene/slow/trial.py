"""One trial of differential evolution, worked out again from its recorded parents."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from algorithms.core.events import Trials
from algorithms.support.arrays import Floats, Ints
from explorer.scene import common
from explorer.scene.beat import Beat, Genes, Pick, Term, Update, equation
from explorer.scene.marks import Mark
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import contest
from explorer.scene.slow.cast import Role, arrow, clarity, link, member
from explorer.scene.words import count, number, subscript


@dataclass(frozen=True)
class Recipe:
    """What an algorithm does with the donors."""

    scales: Sequence[float | Floats]  # one F for all the differences, or one for each
    rate: float | Floats | None  # CR; None if there is no crossover
    repair: contest.Repair = "reflect"
    repair_mutant: bool = False  # the bounds are seen to before the crossover, not after it
    box: tuple[Floats, Floats] | None = None  # if narrower than the problem's


def telling(trials: Trials) -> Floats:
    """A winner tells most, and among winners one whose points can be told apart."""
    x, donors = trials.pool.x, trials.donors
    places = (x[common.parents(trials)], *x[donors.T[:3]], trials.offspring.x)
    return np.asarray(clarity(*places) + trials.won - (trials.offspring.cost == np.inf))


def choose(trials: Trials, pick: Pick) -> int:
    return pick.row(telling(trials), trials.offspring.x, trials.pool.x[common.parents(trials)])


class Trial:
    """The roles of one row of `Trials`, and a method for each of its beats."""

    def __init__(
        self, moment: Moment, trials: Trials, row: int, recipe: Recipe, target: int | None = None
    ) -> None:
        """`target` is the member that the trial is for, if another gives it its genes."""
        pool, self.sign, self.recipe = trials.pool, moment.problem.sign, recipe
        self.pool, self.won = pool, bool(trials.won[row])
        mate = int(common.parents(trials)[row])
        self.index = mate if target is None else target
        self.parent = self.mate = member("x", pool, self.index)
        if target is not None:
            self.mate = member("p", pool, mate, "ink", "triangle")
        self.trial = member("u", trials.offspring, row, "good")
        bounds = moment.problem.bounds
        self.low, self.high = recipe.box or (bounds[:, 0], bounds[:, 1])
        self._cast(trials.donors[row])
        met = common.rivals(trials)
        self.standing = common.standing(pool, trials.offspring, met, trials.won, row)
        self.rival = member("r", self.standing, met[row], "ink", "square")
        if trials.rivals is None or (self.rival.x == self.parent.x).all():
            self.rival = self.parent

    def _cast(self, donors: Ints) -> None:
        if len(donors) == 5 and donors[3] == donors[4]:  # an unused second difference
            donors = donors[:3]
        self.base = member("a", self.pool, donors[0], "accent", "diamond")
        ends = [
            member(tag, self.pool, i, "bad") for tag, i in zip("bceg", donors[1:], strict=False)
        ]
        self.pairs = list(zip(ends[::2], ends[1::2], strict=True))
        vectors, scales = [head.x - tail.x for head, tail in self.pairs], self.recipe.scales
        if len(scales) == 1:
            mutant = self.base.x + scales[0] * sum(vectors)
        else:
            mutant = sum((f * d for f, d in zip(scales, vectors, strict=False)), self.base.x)
        self.mutant = Role("v", mutant, self.base.cost, "violet")  # never evaluated: level with a

    def parents(self, text: str) -> Beat:
        ends = [end for pair in self.pairs for end in pair]
        roles = (self.parent, self.base, *ends)
        marks: list[Mark] = [self.parent.ringed, *(role.dot for role in roles)]
        return Beat("parents", "Parents", text, marks, [equation(*(role.term for role in roles))])

    def breeding(self) -> list[Beat]:
        """From the difference vector to the trial."""
        recipe, beats = self.recipe, [self._difference(), self._mutation()]
        inside = contest.repaired(self.mutant.x, self.low, self.high, recipe.repair)
        where = "the box" if recipe.box is None else "its group's box"
        if recipe.rate is None or recipe.repair_mutant:
            beats += contest.repair(self.mutant, self.low, self.high, recipe.repair, where)
        if recipe.rate is None:
            return beats
        taken = np.abs(self.trial.x - inside) <= np.abs(self.trial.x - self.mate.x)
        mutant = self.mutant._replace(x=inside) if recipe.repair_mutant else self.mutant
        trial = self.trial._replace(x=np.where(taken, mutant.x, self.mate.x))
        mending = contest.repair(
            trial._replace(cost=mutant.cost), self.low, self.high, recipe.repair
        )
        if mending:
            trial = trial._replace(cost=mutant.cost)
        genes = Genes(self.mate.term, mutant.term, trial.term, taken)
        marks: list[Mark] = [
            link(self.mate, trial),
            link(mutant, trial),
            self.mate.dot,
            mutant.hollow,
        ]
        rate = [equation(Term("CR", recipe.rate))] if len(taken) > 1 else []
        text = self._crossing(int(taken.sum()), len(taken))
        crossover = Beat("crossover", "Crossover", text, [*marks, trial.dot], rate, genes)
        return [*beats, crossover, *mending]

    def selection(self, rule: str = "") -> list[Beat]:
        """`rule` says how the rival was chosen, unless it is always the parent."""
        text = rule or "The trial u has to beat its own parent x, however far away it has landed."
        if rule and self.rival is self.parent:
            text += " Here that is x, its own parent."
        elif rule and not (self.pool.x == self.rival.x).all(axis=1).any():
            text += " Here that is r, a trial that has only just won its place."
        meeting = contest.meeting(self.trial, self.rival, text)
        if self.rival is not self.parent:
            meeting = replace(meeting, marks=[self.parent.hollow, *meeting.marks])
        return [meeting, contest.verdict(self.trial, self.rival, self.won, self.sign)]

    def update(self, beats: Sequence[Beat]) -> Update:
        after = self.trial if self.won else self.parent
        return Update(f"The trial of member {self.index + 1}", beats, self.pool, after.x)

    def _vectors(self) -> list[Term]:
        names = ["d"] if len(self.pairs) == 1 else ["d₁", "d₂"]
        return [Term(n, b.x - c.x, "bad") for n, (b, c) in zip(names, self.pairs, strict=True)]

    def _differences(self) -> list[Mark]:
        marks: list[Mark] = []
        for vector, (head, tail) in zip(self._vectors(), self.pairs, strict=True):
            if len(head.x) == 1:
                marks.append(link(head._replace(cost=tail.cost), head, "bad"))
            marks += arrow(tail, head.x, "bad", vector.symbol), head.dot, tail.dot
        return marks

    def _difference(self) -> Beat:
        sums = [
            equation(vector, "=", head.term, "−", tail.term)
            for vector, (head, tail) in zip(self._vectors(), self.pairs, strict=True)
        ]
        text = "The arrow from c to b gives the step its direction and its length."
        if len(self.pairs) > 1:
            text = (
                "Two arrows, from c to b and from g to e, give the step its direction and length."
            )
        elif (self.pairs[0][0].x == self.pairs[0][1].x).all():
            text = "b and c stand on one spot, so the difference between them is zero."
        marks: list[Mark] = [self.parent.dot, self.base.dot, *self._differences()]
        return Beat("difference", "Difference", text, marks, sums)

    def _mutation(self) -> Beat:
        vectors, scales = self._vectors(), self.recipe.scales
        names = ["F"] if len(scales) == 1 else [f"F{subscript(k + 1)}" for k in range(len(scales))]
        factors = [Term(name, f) for name, f in zip(names, scales, strict=True)]
        step: list[Term | str] = [factors[0], "·", vectors[0]]
        if len(vectors) > 1 and len(scales) == 1:
            step = [factors[0], "·", "(", vectors[0], "+", vectors[1], ")"]
        elif len(vectors) > 1:
            step += ["+", factors[1], "·", vectors[1]]
        if np.ndim(scales[0]):
            how = "scaled by its own F in each variable" if len(self.base.x) > 1 else "scaled by F"
        else:
            how = f"scaled by F = {number(float(scales[0]), 3)}"
        what = "The difference" if len(vectors) == 1 else "Each difference"
        text = f"{what}, {how}, is added to the base a. That gives the mutant v."
        marks: list[Mark] = [
            self.parent.dot,
            *self._differences(),
            arrow(self.base, self.mutant.x, "violet"),
        ]
        sums = equation(self.mutant.term, "=", self.base.term, "+", *step)
        return Beat("mutant", "Mutant", text, [*marks, self.base.dot, self.mutant.hollow], [sums])

    def _crossing(self, taken: int, genes: int) -> str:
        if genes == 1:
            return (
                "One gene always comes from the mutant, and there is only one. So the trial u is v."
            )
        rule = "Each gene comes from v with chance CR, and one always does."
        if taken == genes:
            return f"{rule} This time {'both' if genes == 2 else 'all'} do, so the trial u is v."
        others = f"{genes - taken} from {self.mate.tag}"
        return f"{rule} The trial u gets {count(taken, 'gene')} from v and {others}."


def code(
    depth: int,
    parents: str,
    *,
    mutant: str = "Mutant v = a + F·(b − c)",
    repair: str = "Mirror u back into the box",
    repair_mutant: bool = False,
    mate: str = "x",
) -> tuple[Line, ...]:
    """The pseudo-code of `Trial.parents` and `Trial.breeding`."""
    mending = Line(repair, depth, beats=("repair",))
    crossing = Line(f"Trial u = genes from v and {mate}", depth, beats=("crossover",))
    return (
        Line(parents, depth, beats=("parents",)),
        Line(mutant, depth, beats=("difference", "mutant")),
        *((mending, crossing) if repair_mutant else (crossing, mending)),
    )


def selection_code(depth: int, rival: str = "") -> tuple[Line, ...]:
    if not rival:
        return (Line("Keep the better of u and x", depth, (Trials,), ("rival", "verdict")),)
    return (
        Line(f"Rival r = {rival}", depth, beats=("rival",)),
        Line("Keep the better of u and r", depth, (Trials,), ("verdict",)),
    )
