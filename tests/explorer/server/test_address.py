import errno

import pytest

from explorer.server import ports
from explorer.server.address import PublicUrl, refusal


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("https://Uni.example", "https://uni.example/"),
        ("https://uni.example:443/~ada/opt-1.0", "https://uni.example/~ada/opt-1.0/"),
        ("http://[::1]:81/a%20b/", "http://[::1]:81/a%20b/"),
        ("https://universität.example/", "https://xn--universitt-y5a.example/"),
    ],
)
def test_a_public_url_is_spelt_as_a_browser_will(typed, meant):
    assert str(PublicUrl.read(typed)) == meant


@pytest.mark.parametrize(
    "typed",
    ["", "uni.example/a", "ftp://a/", "https://*/", "https://a:b/", "https://me@a/", "https://a/?b",
     "https://a/#b", "https://a/b/../c", "https://a//b", "https://a/(b)", "https://a/b c"],
)  # fmt: skip
def test_a_wrong_public_url_is_named(typed):
    with pytest.raises(ValueError, match=r"--public-url .* An example is"):
        PublicUrl.read(typed)


@pytest.mark.parametrize(
    ("host", "origin", "allowed"),
    [
        ("uni.example:8443", "https://uni.example:8443", True),
        ("UNI.example", None, True),
        ("127.0.0.1:8866", "https://uni.example:8443", True),
        ("[::1]:8866", "http://[::1]:8866", True),
        ("uni.example.other.example", None, False),
        ("other.example", "https://uni.example:8443", False),
        ("uni.example:8443", "http://uni.example:8443", False),
        ("uni.example", "https://uni.example", False),
        ("localhost:8866", "http://localhost:9000", False),
        ("uni.example", "null", False),
    ],
)
@pytest.mark.parametrize("local", [True, False])
def test_only_the_public_host_and_origin_are_let_in(host, origin, allowed, local):
    public = PublicUrl.read("https://uni.example:8443/a/")
    assert (refusal(host, origin, local, public) is None) == allowed


def test_without_a_public_url_only_loopback_minds_its_name():
    assert "--public-url" in refusal("uni.example", None, True, None)
    assert refusal("uni.example", None, False, None) is None


@pytest.mark.parametrize("code", [errno.EADDRINUSE, errno.EACCES, 10013])
@pytest.mark.parametrize(("taken", "chosen"), [(3, ports.USUAL + 3), (100, 0)])
def test_busy_and_reserved_ports_are_skipped_unless_chosen(monkeypatch, code, taken, chosen):
    def bind(port, host):
        if ports.USUAL <= port < ports.USUAL + taken:
            raise OSError(code, "Forbidden")
        return [port]

    monkeypatch.setattr(ports, "bind_sockets", bind)
    assert ports.listen("127.0.0.1", None) == [chosen]
    with pytest.raises(RuntimeError, match=str(ports.USUAL)):
        ports.listen("127.0.0.1", ports.USUAL)
