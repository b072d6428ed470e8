"""`niching export`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from explorer.cli.app import app
from explorer.cli.options import Assignments, Load, read_assignments


@app.command()
def export(
    algorithm: Annotated[str, Argument(help="A name, or up to four joined by commas for a race.")],
    problem: Annotated[str, Argument(help="A name from `niching list`.")],
    out: Annotated[Path, Option(help="Ends in .html, .gif, .mp4, .png, .svg, .pdf, .csv or .py.")],
    seed: Annotated[str, Option(metavar="N")] = "1",
    budget: Annotated[str | None, Option(metavar="N", help="Evaluations.")] = None,
    param: Assignments = None,
    frame: Annotated[
        int | None,
        Option(
            min=0, help="The frame to picture (default: the last), or to start a film or page on."
        ),
    ] = None,
    length: Annotated[int, Option(help="Frames in a film.")] = 120,
    axes: Annotated[str | None, Option(metavar="I,J", help="The two variables to show.")] = None,
    relief: Annotated[bool, Option("--3d", help="Show the landscape as a surface.")] = False,
    camera: Annotated[
        str | None, Option(metavar="TURN,TILT", help="In 3D, seen from these angles, in degrees.")
    ] = None,
    load: Load = None,
) -> None:
    """Save a run as a page that plays, a film, a picture, its optima, or Python."""
    from algorithms.support.names import match_name
    from algorithms.support.progress import compile_notice
    from explorer.export import KINDS, Choice
    from explorer.export import export as make
    from explorer.files import write_whole
    from explorer.viewing.lists import items
    from explorer.viewing.runs import ViewedRuns
    from explorer.viewing.subject import subject_of
    from explorer.viewing.view import USUAL_CAMERA, Look, View

    kind = match_name(out.suffix.removeprefix("."), KINDS, "file type")
    if not out.parent.is_dir():
        raise ValueError(f"{out}: there is no folder {out.parent}.")
    parameters = read_assignments(param)
    lanes = [(name, parameters) for name in items(algorithm)]
    look = Look.checked(camera=USUAL_CAMERA if relief and camera is None else camera)
    with compile_notice():
        runs = ViewedRuns(View.checked(lanes, subject_of(problem), seed, budget, axes, look))
    if look.camera and runs.plane.is_curve:
        raise ValueError(f"3D needs two variables, and {problem} has one.")
    frames = None
    if frame is not None:
        first, *others = (lane.advance() for lane in runs.lanes)
        if frame >= len(first):
            raise ValueError(f"--frame must be at most {len(first) - 1}, this run's last.")
        frames = [frame, *(lane.frame_at(first.moments[frame].evaluations) for lane in others)]
    write_whole(out, make(runs, kind, Choice(frames, length=length))[1])
    typer.echo(f"Wrote {out}")
