"""How long a viewer waits with neither the result nor its progress on show."""

from collections.abc import Iterator

from benchmarks.browsing import RECORDED, SERVE, chromium, leave, new_page, server
from benchmarks.measuring import Row

# In seconds: the whole wait, and its longest stretch without the progress bar.
WATCH = """async ({ link, button, done }) => {
    const root = document.querySelector(".nx");
    const start = performance.now();
    if (link) {
        delete root.dataset.frame;
        location.hash = link;
    } else [...root.querySelectorAll("button")].find(b => b.textContent === button).click();
    let [since, silence] = [start, 0]; // `since` is null while the bar shows
    do {
        await new Promise(requestAnimationFrame);
        const now = performance.now();
        silence = Math.max(silence, now - (since ?? now));
        since = root.querySelector(".nx-waiting").hidden ? (since ?? now) : null;
    } while (!eval(done));
    return [(performance.now() - start) / 1000, silence / 1000];
}"""

SHOWN = "root.dataset.frame && root.querySelector('[data-ground]')"
SAVED = "root.querySelector('.nx-share').textContent.includes('Saved')"
RACE = "algorithm=tdme,eode,nsama,crowding-de&problem=cec2013/F13&evaluations=100000"
WAITS = {
    "A link to F20 after 150,000 evaluations": {
        "link": "problem=cec2013/F20&evaluations=150000",
        "done": SHOWN,
    },
    "A link to a race of four, half-way": {"link": RACE, "done": SHOWN},
    "That frame as a PNG": {"button": "PNG", "done": SAVED},
}


def measure() -> Iterator[Row]:
    with server(*SERVE) as (url, _), chromium() as browser:
        page = new_page(browser)
        page.goto(f"{url}#budget=500")
        for name, wait in WAITS.items():
            page.wait_for_function(RECORDED)
            page.wait_for_timeout(500)
            whole, silence = page.evaluate(WATCH, wait)
            yield Row(f"{name}, {whole:.2g} s: longest without progress", silence, None, 0.3, " s")
        leave(page)
