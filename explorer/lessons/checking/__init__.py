"""Tries a student's algorithm on a few small problems, and says what it lacks."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import jinja2

from algorithms.core.registry import get_algorithm
from algorithms.support.progress import compile_notice
from explorer.lessons.checking.checks import RULES, SKILLS, main_trial
from explorer.lessons.checking.trial import Trial


class Finding(NamedTuple):
    title: str
    passed: bool
    seen: str
    advice: str


@dataclass(frozen=True, repr=False)
class Report:
    title: str
    rules: list[Finding]
    skills: list[Finding]

    @property
    def lacks(self) -> list[Finding]:
        return [each for each in (*self.rules, *self.skills) if not each.passed]

    @property
    def summary(self) -> str:
        if not self.skills:
            return f"{self.title} does not run yet."
        kept, had = (sum(each.passed for each in part) for part in (self.rules, self.skills))
        rules = f"{kept} of the {len(self.rules)} rules"
        return f"{self.title} keeps {rules}, and has {had} of the {len(self.skills)} skills."

    def _repr_html_(self) -> str:
        page = (Path(__file__).parent / "report.html.j2").read_text(encoding="utf-8")
        return str(jinja2.Template(page, autoescape=True, trim_blocks=True).render(report=self))

    def __repr__(self) -> str:
        lines = [f"✗ {each.title}. {each.seen} {each.advice}" for each in self.lacks]
        return "\n".join([self.summary, *lines])


def check(algorithm: str, **parameters: object) -> Report:
    """Whether a registered algorithm keeps the rules, and which skills of niching it has.

    It takes under 40,000 evaluations. What the algorithm raises is reported, not raised.
    """
    title, attempt = get_algorithm(algorithm).title, partial(Trial, algorithm, parameters)
    with compile_notice():
        main = main_trial(attempt)
        if main.error or not main.answers:
            seen = f"It raises {main.error}" if main.error else "It yields no Snapshot."
            advice = "It must be a generator that yields a Snapshot after each step."
            return Report(title, [Finding("Runs", False, seen, "" if main.error else advice)], [])
        rules, skills = (
            [Finding(each.title, *each.look(main, attempt), each.advice) for each in part]
            for part in (RULES, SKILLS)
        )
    return Report(title, rules, skills)
