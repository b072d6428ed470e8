"""The Results page: every table of every paper, in which a cell opens one of its runs."""

import os
from functools import cache, partial
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets

from explorer.papers import Report, list_papers
from explorer.papers.comparing.overview import Overview, shipped_overviews
from explorer.papers.plans.catalogue import get_paper
from explorer.papers.rendering import markup
from explorer.papers.report import explorer_link
from explorer.studies.cases import Job, changed_parameters
from explorer.studies.store import StorePath

_HERE = Path(__file__)


class Results(anywidget.AnyWidget):
    """On the site a cell is a link to the explorer. In a notebook, its run opens in `stage`."""

    _esm = _HERE.with_suffix(".js")
    _css = "\n".join(p.read_text("utf-8") for p in (markup.STYLE, _HERE.with_suffix(".css")))

    choice = traitlets.Unicode("").tag(sync=True)  # "paper/table"
    html = traitlets.Unicode("").tag(sync=True)
    served = traitlets.Bool(False).tag(sync=True)

    def __init__(self, store: StorePath | None = None) -> None:
        super().__init__(served=bool(os.environ.get("NICHING_SERVED")))
        self.stage = ipywidgets.VBox()
        self._report = cache(partial(Report, store=store))
        self._overviews = (
            shipped_overviews()
            if store is None
            else {name: Overview.of(self._report(name).comparison) for name in list_papers()}
        )
        self._jobs: dict[str, Job] = {}
        self.observe(self._show, "choice")
        self.on_msg(self._open)
        self._show()

    def _show(self, _: object = None) -> None:
        """Whatever a stale link names, some table is shown."""
        paper, _, table = self.choice.partition("/")
        report = self._report(paper if paper in self._overviews else list_papers()[0])
        table = table if table in report.tables else report.tables[0]
        name, caption = report.paper.name, report.paper.tables[table]
        cards = "".join(_card(each, view, each == name) for each, view in self._overviews.items())
        tabs = "".join(
            _button(f"{name}/{each}", escape(each), each == table) for each in report.tables
        )
        home = os.environ.get("VOILA_BASE_URL", "/")
        more = f' <a href="{home}papers/{name}">Figures and notes</a>' if self.served else ""
        self.html = (
            f'<div class="nr-report"><nav class="nr-cards" aria-label="Papers">{cards}</nav>'
            f'<p class="nr-headline">{escape(report.headline())}{more}</p>'
            f'<nav class="nr-tabs" aria-label="Tables">{tabs}</nav></div>'
            f"{markup.table(table, caption, report.comparison.table(table), self._link)}"
            f'<div class="nr-report">{markup.key()}</div>'
        )

    def _link(self, job: Job) -> str:
        address = explorer_link(job)
        self._jobs[address] = job
        return address

    def _open(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        from explorer.widgets.explore import explore

        case, seed = self._jobs[message["address"]]
        for old in self.stage.children:
            old.close()
        parameters: dict[str, Any] = changed_parameters(case)
        self.stage.children = [
            explore(case.algorithm, case.problem, seed=seed, budget=case.budget, **parameters)
        ]


def results_page(store: StorePath | None = None) -> ipywidgets.VBox:
    """The shipped results, or those of a store made by `reproduce`."""
    results = Results(store)
    return ipywidgets.VBox([results, results.stage])


def _card(name: str, overview: Overview, chosen: bool) -> str:
    paper = get_paper(name)
    content = f"<b>{escape(paper.title)}</b>"
    agree, compared, ours, published = overview
    if compared:
        content += (
            f'<span>{agree / compared:.0%} of its cells agree</span><span class="nr-meter">'
            f'<span style="width: {agree / compared:.0%}"></span></span>'
        )
    if paper.blurb:
        content += f"<span>{escape(paper.blurb)}</span>"
    if ours is not None:
        theirs = "Published" if paper.own else "Best entry"
        content += f"<small>Peak ratio {ours:.3f}<br>{theirs} {published:.3f}</small>"
    return _button(f"{paper.name}/", content, chosen)


def _button(choice: str, content: str, chosen: bool) -> str:
    pressed = str(chosen).lower()
    return f'<button data-choice="{escape(choice)}" aria-pressed="{pressed}">{content}</button>'
