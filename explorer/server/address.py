"""Where visitors find the site, and which hosts and origins a request may name."""

import ipaddress
import re
from dataclasses import dataclass
from typing import Self
from urllib.parse import urlsplit

_PORTS = {"http": 80, "https": 443}
_SEGMENTS = re.compile(r"(/(?!\.\.?(/|$))([\w.~@-]|%[0-9A-F]{2})+)*", re.ASCII)


@dataclass(frozen=True)
class PublicUrl:
    """The site's address in front of a proxy, spelt as a browser spells it."""

    host: str
    origin: str
    path: str  # begins and ends with a slash

    @classmethod
    def read(cls, text: str) -> Self:
        def wrong(fault: object) -> ValueError:
            example = "https://class.example.org/niching/"
            return ValueError(f"--public-url {text!r:.80}: {fault}. An example is {example}")

        try:
            url = urlsplit(text)
            port, host = url.port, (url.hostname or "").encode("idna").decode()
        except ValueError as error:
            raise wrong(error) from None
        if url.scheme not in _PORTS or not re.fullmatch(r"[\w.:-]+", host):
            raise wrong("it must begin with https:// or http://, and one host's name")
        if url.query or url.fragment or "@" in url.netloc:
            raise wrong("it must have no user, query or fragment")
        if not _SEGMENTS.fullmatch(path := url.path.rstrip("/")):
            raise wrong("its path must be names made of letters, digits and - _ . ~ @")
        suffix = "" if port in (None, _PORTS[url.scheme]) else f":{port}"
        return cls(host, f"{url.scheme}://{bracketed(host)}{suffix}", f"{path}/")

    def __str__(self) -> str:
        return self.origin + self.path


def refusal(host: str, origin: str | None, local: bool, public: PublicUrl | None) -> str | None:
    """Why a request with these Host and Origin headers is refused, if it is.

    Any web page can make a browser ask loopback under the page's own host name, so a `local`
    server answers to no name that it was not given.
    """
    name = re.sub(r":\d*$", "", host.lower()).strip("[]")
    if public is None:
        if local and not is_loopback(name):
            return f"This server does not answer to {name}. Behind a proxy it needs --public-url."
    elif name != public.host and not is_loopback(name):
        return f"This server answers to {public.host}, and not to {name}."
    elif origin not in (None, public.origin, f"http://{host}" if is_loopback(name) else None):
        return f"This server takes requests from {public.origin}, and not from {origin}."
    return None


def is_loopback(name: str) -> bool:
    try:
        return ipaddress.ip_address(name).is_loopback
    except ValueError:
        return name == "localhost"


def bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host
