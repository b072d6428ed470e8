"""The navigation and style around every page."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2

from explorer.player import bundle
from explorer.server import pages

TEMPLATES = Path(__file__).parent / "templates"

_ENVIRONMENT = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True)


def context(
    home: str, address: str, title: str = "", site: Sequence[pages.Page] = ()
) -> dict[str, Any]:
    """What the templates need to draw the page at an address, on a site whose root is `home`."""
    site = site or pages.site_map()
    here = next((page for page in site if page.address == address), None)
    section = here.section if here else address.strip("/")
    siblings = [page for page in site if page.section == section]
    place = siblings.index(here) if here else None
    listed = [{**vars(page), "address": home + page.address[1:]} for page in siblings]
    present = {page.section for page in site}
    return {
        "home": home,
        "menu": [[name, home + path] for name, path in pages.MENU.items() if name in present],
        "section": section,
        "title": title or (here.title if here else section.capitalize()),
        "pages": listed,
        "place": place,
        "previous": listed[place - 1] if place else None,
        "next": listed[place + 1] if place is not None and place + 1 < len(listed) else None,
        "style": bundle.stylesheet("theme.css") + (TEMPLATES / "site.css").read_text("utf-8"),
    }


def render(template: str, **values: object) -> str:
    return _ENVIRONMENT.get_template(f"{template}.html.j2").render(values)
