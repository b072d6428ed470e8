"""The README's film: a run plays, its ground rises, and one update goes by in slow motion.

Each frame is posed and then photographed, so a slow machine makes the same film.
"""

import io
from collections.abc import Iterator

from PIL import Image
from playwright.sync_api import Page

from illustrations.stills import settle

SIZE = {"width": 1100, "height": 720}
LARGEST = 2_000_000  # bytes
RUN = "algorithm=tdme&problem=cec2013/F11&budget=20000&hide=setup,layers"
FIRST, PLAYED = 736, 44  # frames of the run


def poses(page: Page, site: str) -> Iterator[int]:
    """Sets the page up for each frame, and yields the milliseconds for which it stays."""
    page.goto(f"{site}#{RUN}&frame={FIRST}")
    settle(page)
    yield 700
    for frame in range(FIRST + 1, FIRST + PLAYED):
        page.keyboard.press("ArrowRight")
        page.wait_for_selector(f".nx[data-frame='{frame}']")
        yield 110

    for turn in range(7):
        page.keyboard.press("j" if turn else "3")
        settle(page)
        yield 900 if turn in (0, 6) else 220
    page.keyboard.press("3")

    page.evaluate(f"location.hash = '{RUN}&frame={FIRST + 1}&slow=1'")
    page.wait_for_selector(".nx[data-slow]")
    for _ in range(page.locator(".nx-beats li").count()):
        settle(page)
        yield 1700
        page.keyboard.press("ArrowRight")


def film(page: Page, site: str) -> bytes:
    page.set_viewport_size(SIZE)
    images, durations = [], []
    for duration in poses(page, site):
        images.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
        durations.append(duration)
    # With one palette and no dithering, what stands still is stored once.
    palette = _palette(images[::4])
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images)
    content = io.BytesIO()
    first.save(content, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    if content.tell() > LARGEST:
        raise ValueError(f"The film has {content.tell():,} bytes, and may have {LARGEST:,}.")
    return content.getvalue()


def _palette(images: list[Image.Image]) -> Image.Image:
    width, height = images[0].size
    strip = Image.new("RGB", (width, height * len(images)))
    for i, image in enumerate(images):
        strip.paste(image, (0, i * height))
    return strip.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)  # one is left for "unchanged"
