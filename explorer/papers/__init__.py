"""The papers' tables and figures, ours beside theirs. These names are the public interface."""

from explorer.papers.plans.catalogue import list_papers
from explorer.papers.report import Report
from explorer.papers.rerun import reproduce

__all__ = ["Report", "list_papers", "reproduce"]
