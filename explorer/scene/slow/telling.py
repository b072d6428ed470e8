"""From a scene's update to slow motion that is ready to show."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.scene.beat import Pick, SlowMotion
from explorer.scene.marks import Layer, Points
from explorer.scene.scene import Moment, Scene
from explorer.scene.slow import plain

BYSTANDERS = Layer("before", "", "", "circle", "muted", 4.5)


def tell(scene: Scene, history: Sequence[Moment], pick: Pick, asked: int) -> SlowMotion | None:
    """The update of the last moment, if it made one. `asked` is the frame that was wanted."""
    with np.errstate(invalid="ignore", divide="ignore"):  # points with no value cost infinity
        update = (scene.update or plain.update)(history, pick)
    if update is None:
        return None
    lines = {key: i for i, line in enumerate(scene.code) for key in line.beats}
    beats = [replace(beat, line=lines.get(beat.key, -1)) for beat in update.beats]
    frame, notes = len(history) - 1, []
    if frame != asked:
        which = "next" if frame > asked else "last"
        notes.append(f"That frame made no update, so this is the {which} one that did.")
    if pick.point is not None and not pick.matched:
        notes.append("The point that you chose is not at work here, so this is another.")
    before = update.before
    crowd = Points(BYSTANDERS, before.x, amount=np.zeros(len(before)), cost=before.cost)
    return SlowMotion(frame, update.title, beats, [crowd], " ".join(notes), update.after)


def nothing(scene: Scene, frame: int) -> SlowMotion:
    note = "This run ends before it makes an update. Give it a larger budget."
    if scene.update is None:
        note = (
            "Slow motion found no update near this frame. It can follow an algorithm whose "
            "population keeps its size and order from one snapshot to the next."
        )
    return SlowMotion(frame, "Nothing to slow down", (), note=note)
