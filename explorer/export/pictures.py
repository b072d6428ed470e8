"""Pictures and films."""

import io
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from algorithms.core.parameters import whole_number
from explorer.drawing.view_figure import ViewFigure
from explorer.export.choice import Choice
from explorer.viewing.links import read_look
from explorer.viewing.lists import numbers
from explorer.viewing.recording import Recording
from explorer.viewing.runs import ViewedRuns
from explorer.viewing.view import checked_window

FILM_DPI = 90
FILM_RATE = 10  # frames a second
LONGEST_FILM = 1000


def picture(runs: ViewedRuns, kind: str, choice: Choice) -> bytes:
    drawing = _figure(runs, choice)
    drawing.show(choice.frames or [-1] * len(runs.lanes))
    content = io.BytesIO()
    drawing.figure.savefig(content, format=kind, dpi=whole_number(choice.dpi, "dpi", 30, 600))
    return content.getvalue()


def film(runs: ViewedRuns, kind: str, choice: Choice) -> bytes:
    drawing = _figure(runs, choice)
    length = whole_number(choice.length, "A film's length", 1, LONGEST_FILM)
    images = _photograph(drawing, _schedule(runs.lanes, choice.frames, length))
    return _gif(images) if kind == "gif" else _mp4(images)


def _figure(runs: ViewedRuns, choice: Choice) -> ViewFigure:
    look = read_look(choice.state) if choice.state else runs.view.look
    window = np.clip(numbers(choice.window, 4, "zoom"), 0, 1)  # slow motion may look past the box
    return ViewFigure(
        runs.lanes, runs.plane, choice.layers, checked_window(window.tolist()), look.camera
    )


def _schedule(
    lanes: Sequence[Recording], start: Sequence[int] | None, length: int
) -> list[list[int]]:
    """The frames to film: those that follow `start`, or a sample of the whole run."""
    leader = max(lanes, key=len)
    if start is not None:
        first = start[lanes.index(leader)]
        chosen = np.arange(first, min(first + length, len(leader)))
    elif len(leader) <= length:
        chosen = np.arange(len(leader))
    else:  # every frame at first, where most happens, and ever fewer after
        spare = (len(leader) - length) * np.linspace(0, 1, length) ** 4
        chosen = np.arange(length) + spare.round().astype(int)
    return [
        [i if lane is leader else lane.frame_at(leader.moments[i].evaluations) for lane in lanes]
        for i in chosen.tolist()
    ]


def _photograph(drawing: ViewFigure, schedule: Sequence[Sequence[int]]) -> Iterator[Image.Image]:
    """The contours are drawn once, and each frame's marks on a copy of them."""
    drawing.figure.set_dpi(FILM_DPI)
    canvas = FigureCanvasAgg(drawing.figure)
    canvas.draw()
    background = canvas.copy_from_bbox(drawing.figure.bbox)
    for frames in schedule:
        canvas.restore_region(background)
        for artist in drawing.show(frames):
            drawing.figure.draw_artist(artist)
        yield Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def _gif(images: Iterator[Image.Image]) -> bytes:
    first, *rest = (image.quantize(255, Image.Quantize.FASTOCTREE) for image in images)
    content = io.BytesIO()
    first.save(
        content, "GIF", save_all=True, append_images=rest, duration=1000 // FILM_RATE, loop=0
    )
    return content.getvalue()


def _mp4(images: Iterator[Image.Image]) -> bytes:
    try:
        import imageio_ffmpeg
    except ImportError:
        raise ImportError(
            "MP4 needs the `video` extra: pip install imageio-ffmpeg. GIF works without it."
        ) from None
    first = next(images)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "film.mp4"
        writer = imageio_ffmpeg.write_frames(
            path, first.size, fps=FILM_RATE, quality=7, macro_block_size=2, ffmpeg_log_level="error"
        )
        try:
            writer.send(None)
            writer.send(first.tobytes())
            for image in images:
                writer.send(image.tobytes())
        finally:
            writer.close()
        return path.read_bytes()
