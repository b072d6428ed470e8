"""python -m illustrations [NAME ...] remakes docs/images, or the named files of it.

The reproduction's charts are not among them: they are renewed with the shipped runs.
"""

import sys
from pathlib import Path

from benchmarks.browsing import SERVE, chromium, leave, new_page, server
from explorer.files import write_whole
from explorer.server.warm import ensure_compiled
from illustrations import film, stills

IMAGES = Path(__file__).parents[1] / "docs" / "images"
PHOTOGRAPHS = {
    "film.gif": film.film,
    "slow-motion.png": stills.slow_motion,
    "lesson.png": stills.lesson,
    "results.png": stills.results,
}


def save(name: str, content: bytes) -> None:
    write_whole(IMAGES / name, content)
    print(f"{name}: {len(content) / 1000:,.0f} kB", flush=True)


def main(names: list[str]) -> str | None:
    known = [*stills.FRAMES, *PHOTOGRAPHS]
    if unknown := [name for name in names if name not in known]:
        return f"Unknown picture {unknown[0]!r}. Choose from: {', '.join(known)}."
    names = names or known
    for name in filter(stills.FRAMES.__contains__, names):
        save(name, stills.exported(*stills.FRAMES[name]))
    if photographs := [name for name in names if name in PHOTOGRAPHS]:
        ensure_compiled()  # or the pages would say that they are compiling
        with server(*SERVE) as (url, _), chromium() as browser:
            for name in photographs:
                page = new_page(browser)
                page.emulate_media(reduced_motion="reduce")  # so nothing is caught half-way
                save(name, PHOTOGRAPHS[name](page, url))
                leave(page)
    return None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
