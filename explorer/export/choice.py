"""What an export should show."""

from collections.abc import Sequence
from dataclasses import dataclass

from explorer.scene.landscape import WHOLE


@dataclass(frozen=True)
class Choice:
    frames: Sequence[int] | None = None  # one per lane. None: a picture's last, a film's whole run
    layers: Sequence[str] | None = None  # keys; None for those that start switched on
    window: Sequence[float] = WHOLE
    state: str = ""  # the link that an HTML page opens on; a picture takes its camera
    dpi: int = 160
    length: int = 120  # of a film, in frames
