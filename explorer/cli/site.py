"""`niching site`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from explorer.cli.app import app


@app.command()
def site(
    out: Annotated[Path, Argument(help="A new or empty folder, or that of an earlier build.")],
    notebooks: Annotated[
        Path | None, Option(metavar="FOLDER", help="Add the notebooks in it as lessons.")
    ] = None,
    only: Annotated[
        list[str] | None,
        Option(metavar="PAGES", help="Of our pages, only these, such as lessons or 'lessons/1-*'."),
    ] = None,
    recorded_only: Annotated[
        bool, Option("--recorded-only", help="Without Python in the browser. Needs no network.")
    ] = False,
    seconds: Annotated[
        float, Option(min=0, help='Time to spend on each run\'s "why?" and slow motion.')
    ] = 6,
) -> None:
    """Write the explorer, the lessons and the papers as a site that needs no server."""
    from explorer.site.build import build

    built = build(
        out, notebooks, only or (), recorded_only, seconds, lambda step: typer.echo(step, err=True)
    )
    engine = f", of which Python is {built.engine / 1e6:.1f} MB" if built.engine else ""
    typer.echo(f"Wrote {out}: {built.size / 1e6:.1f} MB{engine}. To try it:")
    typer.echo(f'  python -m http.server --bind 127.0.0.1 --directory "{out}"')
