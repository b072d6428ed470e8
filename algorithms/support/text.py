"""Making a user's text safe to show."""

import re

# Control characters, lone surrogates and the two non-characters: XML has room for none of them.
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    """White space becomes single spaces, and what cannot be shown becomes its Python escape."""
    return _UNSHOWABLE.sub(lambda found: ascii(found[0])[1:-1], " ".join(text.split()))
