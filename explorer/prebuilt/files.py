"""The files that a page fetches. Each is named by its content, so it never goes stale."""

import gzip
import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from explorer.files import write_whole
from explorer.player.replies import Reply, as_json

VERSION = 1  # of a parcel; js/parcels.js reads them

Exchange = tuple[str, Mapping[str, Any], Reply]  # a request's kind and arguments, and its reply


def parcel(entries: Iterable[tuple[Mapping[str, Any], bytes]], level: int = 6) -> bytes:
    """Gzip of the header's length, the header in JSON, and each entry's bytes.

    It is compressed here because a plain file server would not do it.
    """
    listed = list(entries)
    sized = [{**entry, "size": len(content)} for entry, content in listed]
    text = as_json({"version": VERSION, "entries": sized})
    parts = [len(text).to_bytes(4, "little"), text.encode(), *(content for _, content in listed)]
    return gzip.compress(b"".join(parts), level, mtime=0)


class Files:
    """A folder of them. Several processes may write to one."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def add(self, content: bytes | str, suffix: str) -> str:
        """Returns the file's name."""
        content = content.encode() if isinstance(content, str) else content
        name = f"{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
        if not (self.folder / name).exists():
            write_whole(self.folder / name, content)
        return name

    def add_exchanges(self, exchanges: Iterable[Exchange]) -> str:
        # Not ".gz", which some servers would declare an encoding and browsers then undo.
        return self.add(
            parcel(
                ({"kind": kind, "arguments": arguments, "reply": reply}, b"".join(blocks))
                for kind, arguments, (reply, blocks) in exchanges
            ),
            "bin",
        )
