"""A figure for print: a grid of panels as wide as a page, with one legend below."""

import io
from collections.abc import Iterable
from math import ceil

from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from algorithms.support.names import match_name
from explorer.scene import palette

THEME = palette.THEMES["light"]
WIDTH = 9.0  # inches
FORMATS = ("pdf", "svg", "png")


class PrintFigure(Figure):
    """Shows itself in a notebook without pyplot."""

    def panels(self, count: int, columns: int, aspect: float = 0.8) -> list[Axes]:
        """Lay out panels, each `aspect` times as tall as it is wide."""
        rows = ceil(count / columns)
        self.set_size_inches(WIDTH, rows * aspect * WIDTH / columns + 1)
        self.set_layout_engine("constrained", w_pad=0.08, h_pad=0.07)
        self.set_facecolor("white")
        axes = [self.add_subplot(rows, columns, i + 1) for i in range(count)]
        for ax in axes:
            ax.tick_params(labelsize=8, colors=THEME["muted"], labelcolor=THEME["ink"])
            ax.spines[:].set_color(THEME["muted"])
        return axes

    def key(self, handles: Iterable[Artist], columns: int = 5) -> None:
        unique = list({handle.get_label(): handle for handle in handles}.values())
        if unique:
            self.legend(
                handles=unique, loc="outside lower center", ncols=min(columns, len(unique)),
                frameon=False, fontsize=9,
            )  # fmt: skip

    def heading(self, text: str) -> None:
        self.suptitle(text, x=0.01, ha="left", fontsize=11, color=THEME["ink"])

    def encode(self, format: str, dpi: int = 200) -> bytes:
        content = io.BytesIO()
        with rc_context({"pdf.fonttype": 42}):  # publishers refuse Type 3 fonts
            self.savefig(content, format=match_name(format, FORMATS, "figure format"), dpi=dpi)
        return content.getvalue()

    def __repr__(self) -> str:
        """Notebooks and the site give this to a reader who cannot see the picture."""
        return self.get_suptitle() or super().__repr__()

    def _repr_png_(self) -> bytes:
        return self.encode("png", dpi=120)


def name_panel(ax: Axes, text: str) -> None:
    ax.set_title(text, loc="left", fontsize=9.5, color=THEME["ink"], parse_math=False)
