"""The Workbench: sweep a parameter over many seeds, and replay any of the runs."""

from explorer.dashboards.workbench.page import Workbench

__all__ = ["Workbench"]
