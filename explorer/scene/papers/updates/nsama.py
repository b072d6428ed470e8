"""NSAMA: a niche's potential decides where a member mates, and a local search polishes seeds."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.core.events import Births, Trials
from algorithms.core.population import Population
from algorithms.optimizers.nsama.events import LocalStep, Matings, Niches
from algorithms.optimizers.nsama.niches import affinities, mean_fitness
from algorithms.optimizers.nsama.search import worst_fitness
from algorithms.support.arrays import Floats
from explorer.scene import common
from explorer.scene.beat import Beat, Pick, Term, Update, equation
from explorer.scene.marks import Colour, Hulls, Mark
from explorer.scene.scene import Line, Moment
from explorer.scene.slow import trial
from explorer.scene.slow.cast import Role, arrow, bars, compared, group, link, member, region
from explorer.scene.slow.trial import Recipe, Trial
from explorer.scene.words import count, number


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    moment = history[-1]
    for trials in moment.events(Trials):
        return _Competition(moment, trials, pick).update()
    return _polishing(moment, pick) if moment.events(LocalStep) else None


class _Competition:
    """One trial of Algorithm 1, lines 5 to 21."""

    def __init__(self, moment: Moment, trials: Trials, pick: Pick) -> None:
        (matings,), pool = moment.events(Matings), trials.pool
        self.niches: Niches = moment.snapshot.details
        self.pool, self.parameters = pool, moment.parameters
        self.breeders = len(moment.snapshot.population)
        # An archive member is no parent, so its update is a trial that it lent to, or met.
        roles = common.parents(trials), *trials.donors.T, common.rivals(trials)
        telling = trial.telling(trials) + (matings.home != matings.partner) / 4
        row = pick.row(telling, trials.offspring.x, *(pool.x[rows] for rows in roles))
        recipe = Recipe([matings.scale[row]], matings.crossover[row], "clip", repair_mutant=True)
        self.one = Trial(moment, trials, row, recipe)
        self.home, self.partner = int(matings.home[row]), int(matings.partner[row])
        self.donors, self.met = trials.donors[row], common.rivals(trials)[row]
        self.mean = mean_fitness(pool.cost, self.niches.rows, self.niches.size)
        self.seeds = pool[self.niches.rows[:: self.niches.size]]

    def update(self) -> Update:
        one, away = self.one, self.partner != self.home
        beats = [self._niche()]
        if "fitness" in self.parameters:  # without it, niches do not compete
            beats += [self._potential(), *([self._roulette()] if away else [])]
        lent = [tag for tag, row in zip("abc", self.donors, strict=True) if row >= self.breeders]
        text = f"The base a, and b and c, come from {'that' if away else 'its own'} niche."
        if lent:
            text += f" The archive lends {' and '.join(lent)}."
        text += " F and CR are drawn near values that won lately."
        where = "of all" if away else "in its own niche"
        beats += [
            replace(
                one.parents(text), backdrop=self._area(self.partner, "bad" if away else "accent")
            ),
            *one.breeding(),
            *one.selection(f"The trial u meets the nearest point {where}."),
        ]
        if self.met >= self.breeders and one.won:
            text = (
                "r was in the archive, so u is written there. It will lend genes, but never breed."
            )
            marks: list[Mark] = [
                one.trial.ringed,
                one.trial._replace(colour="gold", shape="triangle").dot,
            ]
            beats.append(Beat("archive", "Archive", text, marks))
        return replace(
            one.update(beats),
            after=(one.trial if one.rival is one.parent and one.won else one.parent).x,
        )

    def _area(self, niche: int, colour: Colour) -> list[Mark]:
        rows = self.niches.rows[niche * self.niches.size :][: self.niches.size]
        return [
            Hulls(region(colour), [self.pool.x[rows]]),
            group(self.pool[rows[rows < self.breeders]], colour, size=5, fill=1),
            group(self.pool[rows[rows >= self.breeders]], "gold", "triangle", 5.5, 1),
        ]

    def _own(self) -> list[Mark]:
        seed, x = member("s", self.seeds, self.home, "accent", "square"), self.one.parent
        return [*self._area(self.home, "accent"), seed.hollow, x.ringed, x.dot]

    def _niche(self) -> Beat:
        text = (
            "The seed s, the best point that was left, formed a niche with its nearest. x is in it."
        )
        if len(self.pool) > self.breeders:
            text += " Archive members (▲) belong to niches too."
        return Beat("niche", "Niche", text, self._own(), shot="niche")

    def _potential(self) -> Beat:
        zero = worst_fitness(self.pool) if self.parameters["fitness"] == "shifted" else 0.0
        means, seeds, i = self.mean - zero, -self.seeds.cost - zero, self.home
        potentials = means * (-self.seeds.cost - self.mean)
        own, mean = Term("PT", potentials[i], "accent"), Term("mean fitness", means[i])
        chance = Term("pr", self.niches.inbreeding[i], "accent")
        sums = [equation(own, "=", mean, "·", "(", Term("seed's", seeds[i]), "−", mean, ")")]  # 1
        known = potentials[np.isfinite(potentials)]
        if np.isfinite(potentials[i]) and np.ptp(known) > 0:  # equation 2
            least, most = Term("least", known.min()), Term("most", known.max())
            sums.append(
                equation(chance, "=", "(", own, "−", least, ")", "/", "(", most, "−", least, ")")
            )
        else:
            sums.append(equation(chance))
        percent = number(100 * self.niches.inbreeding[i], 3)
        text = (
            f"The niche's potential PT gives x a chance of {percent}% "
            f"to breed at home. It {'does' if self.partner == i else 'goes outside instead'}."
        )
        inset = bars(
            "Each niche's chance pr, best seed first", self.niches.inbreeding, {i: "accent"}
        )
        return Beat("potential", "Potential", text, self._own(), sums, inset, shot="niche")

    def _roulette(self) -> Beat:
        weights, seeds = np.empty(len(self.seeds)), self.seeds.x
        affinities(self.home, seeds[self.home], seeds.T.copy(), self.mean, weights)  # equation 3
        own, total = Term("affinity", weights[self.partner], "bad"), Term("all", weights.sum())
        chances: Floats = weights / weights.sum()
        sums = equation(Term("chance", chances[self.partner], "bad"), "=", own, "/", total)
        text = "A roulette picks another niche. Near ones of like fitness have the best chances."
        ends = member("", self.seeds, self.home), member("", self.seeds, self.partner)
        marks: list[Mark] = [*self._area(self.partner, "bad"), link(*ends, "bad"), *self._own()]
        inset = bars("Each niche's chance to be picked", chances, {self.partner: "bad"})
        return Beat("roulette", "Roulette", text, marks, [sums], inset)


def _polishing(moment: Moment, pick: Pick) -> Update | None:
    steps, tried = moment.events(LocalStep), moment.events(Births)
    if not len(steps[0].rows):
        return None
    joint: Population = moment.snapshot.details.joint
    now = joint.x[steps[0].rows]
    i = pick.row(np.sum([step.won for step in steps], axis=0), now, steps[0].seeds.x)
    beats, sign = [], moment.problem.sign
    for k, (step, births) in enumerate(zip(steps, tried, strict=True)):
        s, u = member("s", step.seeds, i), member("u", births.offspring, i, "good")
        centre = Role("m", step.centres[i], s.cost, "violet", "diamond")
        aim = "the seed s itself" if k == 0 else "the aim m"
        outcome = "is better, and becomes the seed" if step.won[i] else "is no better than the seed"
        text = f"Try {k + 1}: a tiny Cauchy step from {aim} gives u, which {outcome}."
        sums = [
            equation(u.term, "=", centre.term, "+", Term("step", u.x - centre.x, "violet")),
            compared(u.worth(sign), s.worth(sign)),
        ]
        marks: list[Mark] = [arrow(centre, u.x, "violet"), centre.hollow, s.dot, u.dot]
        beats.append(Beat("try", f"Try {k + 1}", text, marks, sums))
        if k + 1 < len(steps):
            beats.append(_aiming(step, i, *((u, s) if step.won[i] else (s, u))))
    return Update(
        f"The local search of a seed, in {count(len(steps), 'try', 'tries')}", beats, joint, now[i]
    )


def _aiming(step: LocalStep, i: int, better: Role, worse: Role) -> Beat:
    rank = int((step.seeds.cost.argsort(kind="stable") == i).argmax())
    reach = 0.5 + 0.5 * rank / len(step.seeds)  # equation 6
    aim = Role("m", better.x + reach * (better.x - worse.x), better.cost, "violet", "diamond")
    away = "(", better.term, "−", worse.term, ")"
    sums = equation(aim.term, "=", better.term, "+", Term("λ", reach), "·", *away)  # 4 and 5
    text = (
        f"The next aim m lies past {better.tag}, away from {worse.tag}. "
        "The poorer a seed ranks, the larger its λ, and the farther it aims."
    )
    marks: list[Mark] = [
        link(worse, better),
        arrow(better, aim.x, "violet"),
        worse.crossed,
        better.dot,
    ]
    return Beat("aim", "Aim", text, [*marks, aim.hollow], [sums])


def code(*, competition: bool, archive: bool, local_search: bool) -> tuple[Line, ...]:
    """An ablation has only the lines of the strategies that it keeps."""
    choosing = (
        Line("Its niche's potential gives a chance pr", 2, beats=("potential",)),
        Line("Stay with chance pr, or pick a like niche", 2, beats=("roulette",)),
    )
    polishing = Line("Ever more often: polish each seed", 1, ("local search",), ("try", "aim"))
    return (
        Line(f"Scatter members{' and archive' * archive} at random", 0, ("start",)),
        Line("Repeat:"),
        Line("Form niches: the best left, and its nearest", 1, beats=("niche",)),
        Line(f"For every member x{' outside the archive' * archive}:", 1),
        *choosing * competition,
        *trial.code(
            2, f"Draw a, b and c from {'that' if competition else 'its'} niche",
            repair="Cut v off at the bounds", repair_mutant=True,
        ),
        Line("Rival r = the point nearest to u", 2, beats=("rival",)),
        Line("Keep the better of u and r", 2, (Trials,), ("verdict", "archive")),
        Line("Remember the F and CR that won", 1),
        *(polishing,) * local_search,
    )  # fmt: skip
