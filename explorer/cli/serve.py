"""Commands that start a server."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from explorer.cli.app import app
from explorer.cli.options import Load

Port = Annotated[
    int | None, Option(min=0, max=65535, help="By default the usual one, or the next that is free.")
]
Browser = Annotated[bool, Option("--browser/--no-browser", help="Open the page.")]


@app.callback()
def niching() -> None:
    """See how niching optimisers find all the optima of a function. With no command: serve."""


@app.command()
def serve(
    port: Port = None,
    browser: Browser = True,
    host: Annotated[
        str, Option(help="The address to listen on; 0.0.0.0 for a class.")
    ] = "127.0.0.1",
    token: Annotated[
        str | None, Option(help="What visitors must give. Beyond loopback one is made for you.")
    ] = None,
    public_url: Annotated[
        str | None,
        Option(metavar="URL", help="The site's address behind a proxy. A token is then made too."),
    ] = None,
    prepare: Annotated[
        bool, Option(help="Run the lessons and papers ahead of their first visit, if none has.")
    ] = True,
    load: Load = None,
) -> None:
    """Serve the explorer, the lessons and the results."""
    from explorer.server.site import serve

    serve(host, port, token, browser, public_url, prepare)


@app.command()
def lab(
    folder: Annotated[Path, Argument(help="Where your copies of the notebooks are kept.")] = Path(
        "niching-notebooks"
    ),
    port: Port = None,
    browser: Browser = True,
    load: Load = None,
) -> None:
    """Open the notebooks in JupyterLab. Your edits are never overwritten."""
    from explorer.server.lab import open_lab

    open_lab(folder, port, browser)
