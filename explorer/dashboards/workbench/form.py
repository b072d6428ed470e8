"""The controls that say what to sweep."""

from collections.abc import Callable, Iterable
from html import escape

import ipywidgets

from algorithms.core.parameters import Parameter, Value
from algorithms.core.registry import get_algorithm, list_algorithms
from algorithms.problems import list_problems
from algorithms.running.driver import Run
from explorer.dashboards.workbench.sweep import Plan
from explorer.dashboards.workbench.words import parameter_name, value_text
from explorer.player.descriptions import describe_problem
from explorer.studies.cases import built_in


class Form(ipywidgets.VBox):  # type: ignore[misc]  # ipywidgets has no stubs
    def __init__(self, guarded: Callable[[Callable[[], None]], Callable[..., None]]) -> None:
        """`guarded` wraps a handler so that its errors are shown."""
        titles = [(get_algorithm(name).title, name) for name in list_algorithms()]
        problems = [*list_problems(), *list_problems("cec2026/F*-i1-2d")]
        self.algorithm = _menu("Algorithm", titles, value="de-nrand-1")
        self.problem = _menu("Problem", problems, value="cec2013/F7")
        self.parameter = _menu("Parameter", [])
        self.values = ipywidgets.Text(description="Values")
        self.seeds = ipywidgets.Text("10", description="Seeds")
        self.budget = ipywidgets.Text("20000", description="Budget")
        self._notes = [ipywidgets.HTML().add_class("nw-help") for _ in range(3)]
        sizes = ipywidgets.Box([self.seeds, self.budget]).add_class("nw-row")
        super().__init__([
            self.algorithm, self._notes[0], self.problem, self._notes[1],
            self.parameter, self._notes[2], self.values, sizes,
        ])  # fmt: skip
        self._describe_problem()
        self._offer_parameters()
        self.algorithm.observe(guarded(self._offer_parameters), "value")
        self.problem.observe(guarded(self._describe_problem), "value")
        self.parameter.observe(guarded(self._suggest_values), "value")

    def plan(self, served: bool) -> Plan:
        return Plan.checked(
            self.algorithm.value, self.problem.value, self.parameter.value, self.values.value,
            self.seeds.value, self.budget.value.strip() or None, served=served,
        )  # fmt: skip

    def _describe_problem(self) -> None:
        problem = built_in(self.problem.value)
        facts = describe_problem(problem)
        self._notes[1].value = escape(f"{facts['title']}. {facts['help']}")
        self.budget.placeholder = str(problem.budget)

    def _offer_parameters(self) -> None:
        algorithm = get_algorithm(self.algorithm.value)
        self._notes[0].value = escape(algorithm.summary)
        names, before = list(algorithm.parameters), self.parameter.value
        self.parameter.options = [(parameter_name(algorithm.name, name), name) for name in names]
        self.parameter.value = before if before in names else next(iter(names), None)
        self.parameter.disabled = self.values.disabled = not names
        self._suggest_values()

    def _suggest_values(self) -> None:
        run = Run(self.algorithm.value, built_in(self.problem.value), 1)
        if (spec := run.algorithm.parameters.get(self.parameter.value)) is None:
            self.values.value, self._notes[2].value = "", "It has none, so only the seed varies."
            return
        default = run.parameters[spec.name]
        for ratio in (2, 1.15):  # smaller steps where the limits leave little room
            values = [v for v in _around(default, spec, ratio) if _accepts(run, spec.name, v)]
            if len(values) > 2:
                break
        self.values.value = ", ".join(map(value_text, values))
        self._notes[2].value = escape(f"{spec.help} The default is {value_text(default)}.")


def _around(default: Value, spec: Parameter, ratio: float) -> list[Value]:
    """Every choice, or the default with two steps to either side, within the limits."""
    if isinstance(default, bool):
        return [False, True]
    if isinstance(default, str):
        return list(spec.choices or [default])
    numbers = [default * ratio**n for n in range(-2, 3)] if default else [0, 0.25, 0.5, 1, 2]
    numbers = [
        round(each) if spec.kind is int else each if each == default else float(f"{each:.3g}")
        for each in numbers
    ]
    low = min(numbers) if spec.low is None else spec.low
    high = max(numbers) if spec.high is None else spec.high
    return sorted({spec.read(min(max(each, low), high)) for each in numbers})


def _accepts(run: Run, name: str, value: Value) -> bool:
    """One parameter may be bounded by another."""
    try:
        run.algorithm.params(**run.parameters | {name: value})
    except ValueError:
        return False
    return True


def _menu(description: str, options: Iterable[object], **chosen: object) -> ipywidgets.Dropdown:
    return ipywidgets.Dropdown(description=description, options=options, **chosen)
