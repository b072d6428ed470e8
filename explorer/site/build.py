"""From notebooks to a folder that any file server can serve."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any, NamedTuple

from joblib import cpu_count

from explorer.player import bundle
from explorer.prebuilt.files import Files
from explorer.prebuilt.notebook import Cell, prebuild
from explorer.site import engine
from explorer.site.folder import replacing
from explorer.site.pages import Source, home_of, sources
from explorer.site.writing import FILES, HERE, Writer

PROCESSES = 4  # at most; each may hold a long run


class Built(NamedTuple):
    size: int  # bytes
    engine: int  # bytes, of that size


def build(
    out: Path,
    notebooks: Path | None = None,
    only: Sequence[str] = (),
    recorded_only: bool = False,
    seconds: float = 6,
    say: Callable[[str], None] = lambda _: None,
) -> Built:
    """The arguments are those of `niching site`. `say` is told of each step."""
    chosen = sources(notebooks, [*only])
    with replacing(out) as draft:
        files, live = Files(draft / FILES), None
        if not recorded_only:  # first, as it is likeliest to fail
            say("Packing Python for the browser")
            live = _add_engine(files)
            (draft / "licences.txt").write_text(engine.licences(), encoding="utf-8")
        Writer(draft, _prebuild_all(chosen, files, seconds, say), chosen, live).write()
        (draft / ".nojekyll").touch()  # or GitHub Pages would take the site for a blog's source
        size = sum(file.stat().st_size for file in draft.rglob("*") if file.is_file())
    return Built(size, live["size"] if live else 0)


def _add_engine(files: Files) -> dict[str, Any]:
    parcels = engine.engine()
    return {
        "worker": files.add(bundle.script(HERE / "js" / "worker.js"), "js"),
        "parcels": [files.add(parcel, "bin") for parcel in parcels],
        "size": sum(map(len, parcels)),
    }


def _prebuild_all(
    chosen: Sequence[Source], files: Files, seconds: float, say: Callable[[str], None]
) -> dict[str, list[Cell]]:
    def run(source: Source) -> list[Cell]:
        return prebuild(source.path, files.folder, home_of(source.file), seconds, suffix=".html")

    say(f"Running {len(chosen)} notebooks")
    pool = ThreadPoolExecutor(min(cpu_count(), PROCESSES))
    try:
        done = {}
        for own in (True, False):  # a teacher's first, as a fault is likeliest there
            jobs = {pool.submit(run, source): source for source in chosen if source.own == own}
            for job in as_completed(jobs):
                done[jobs[job].page.address] = job.result()
                say(f"  {len(done)} of {len(chosen)}: {jobs[job].file}")
        return done
    finally:
        pool.shutdown(cancel_futures=True)
