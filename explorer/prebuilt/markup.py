"""A prebuilt notebook's cells as HTML, in the classes of the site's stylesheet."""

import json
from collections.abc import Container, Sequence
from html import escape
from typing import Any

from nbconvert.filters.highlight import Highlight2HTML
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from explorer.prebuilt.notebook import Cell

NEEDS_KERNEL = (
    "These controls need Python on a server, so they cannot work on this copy of the site. "
    "With Niching Explorer installed, <code>niching</code> serves our pages with them, "
    "and <code>niching lab</code> opens any notebook."
)


def body(cells: Sequence[Cell], files: str, pending: Container[int] = ()) -> str:
    """`files` is the address of the folder of files. `pending` cells get a place to fill later."""
    parts = []
    for number, cell in enumerate(cells):
        if cell.kind == "markdown":
            parts.append(f'<div class="site-prose">{prose(cell.source, cell.attachments)}</div>')
        elif "show" in cell.tags:
            code = Highlight2HTML()(cell.source, "python")
            parts.append(f'<div class="site-prose site-code" data-cell="{number}">{code}</div>')
        if number in pending:
            parts.append(f'<div class="site-output site-pending" data-pending="{number}"></div>')
        parts += [output(each, files, number) for each in cell.outputs]
    return "\n".join(parts)


def prose(markdown: str, attachments: dict[str, dict[str, str]] | None = None) -> str:
    renderer = IPythonRenderer(escape=False, attachments=attachments, exclude_anchor_links=True)
    return str(MarkdownWithMath(renderer=renderer).render(markdown))


def output(shown: dict[str, Any], files: str, cell: int) -> str:
    """A widget is left as data, for js/widgets.js to mount."""
    kind, text, classes = shown["kind"], shown.get("text", ""), "site-output"
    if kind == "widget":
        classes += " site-figure"
        content = data(shown["widget"])
    elif kind == "picture":
        size = "".join(f' {k}="{int(shown[k])}"' for k in ("width", "height") if k in shown)
        content = f'<img src="{files}{shown["file"]}" alt="{escape(text)}" loading="lazy"{size}>'
    elif kind == "html":
        content = text
    else:
        classes = "site-prose"
        content = {
            "kernel": lambda: f'<blockquote role="note"><p>{NEEDS_KERNEL}</p></blockquote>',
            "markdown": lambda: prose(text),
            "text": lambda: f'<pre tabindex="0">{escape(text)}</pre>',
        }[kind]()
    return f'<div class="{classes}" data-output="{cell}">{content}</div>'


def data(content: object, name: str = "") -> str:
    """JSON in a page. No text in it can end its element."""
    text = json.dumps(content, separators=(",", ":"), sort_keys=True).replace("<", "\\u003c")
    return f'<script type="application/json"{name and f" id={name}"}>{text}</script>'
