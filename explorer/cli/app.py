"""The `niching` command, and how it fails: one line and a non-zero exit, never a traceback."""

import codecs
import io
import sys
import warnings

import typer

app = typer.Typer(
    help="See how niching optimisers find all the optima of a function.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def run_app(arguments: list[str]) -> int:
    """Run a command line, and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            _keep_text(stream)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say("warning", str(message))
            return int(app(arguments, prog_name="niching", standalone_mode=False) or 0)
    except KeyboardInterrupt:
        return 130
    except typer.Abort as abort:
        if not isinstance(abort.__cause__, EOFError):  # which typer takes for Ctrl-D at a prompt
            return 130
        _say("error", _explain(abort.__cause__))
        return 1
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        return 0
    except Exception as error:
        _say("error", _explain(error))
        return int(getattr(error, "exit_code", 1))


def _keep_text(stream: io.TextIOWrapper) -> None:
    """A file or a pipe gets UTF-8, as `--out` does. A terminal gets escapes for what it lacks."""
    lossy = not stream.isatty() and not codecs.lookup(stream.encoding).name.startswith("utf")
    stream.reconfigure(encoding="utf-8" if lossy else stream.encoding, errors="backslashreplace")


def _explain(error: Exception) -> str:
    if hasattr(error, "format_message"):  # a usage error
        return str(error.format_message())
    from algorithms.support.extensions import place_of

    if place := place_of(error):
        return f"{place}: {type(error).__name__}: {error}"
    if isinstance(error, MemoryError):
        return f"There is not enough memory. Ask for a smaller run. {error}"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    expected = isinstance(error, ValueError | TypeError | OSError | RuntimeError | ImportError)
    return str(error) if expected else f"{type(error).__name__}: {error}"


def _say(kind: str, message: str) -> None:
    from algorithms.support.text import one_line

    print(f"niching: {kind}: {one_line(message)}", file=sys.stderr)
