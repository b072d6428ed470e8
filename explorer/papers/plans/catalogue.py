"""The papers by name."""

from algorithms.support.names import match_name
from explorer.papers.plans.cec2013 import Cec2013
from explorer.papers.plans.echo import Echo
from explorer.papers.plans.eode import Eode
from explorer.papers.plans.inrand import Inrand
from explorer.papers.plans.iwo import Iwo
from explorer.papers.plans.nsama import Nsama
from explorer.papers.plans.paper import Paper
from explorer.papers.plans.tdme import Tdme

_PAPERS = {
    paper.name: paper for paper in (Tdme(), Eode(), Nsama(), Iwo(), Inrand(), Cec2013(), Echo())
}


def list_papers() -> list[str]:
    """The names that `Report` and `reproduce` accept."""
    return list(_PAPERS)


def get_paper(name: str) -> Paper:
    return _PAPERS[match_name(name, _PAPERS, "paper")]
