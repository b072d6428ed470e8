"""Getting a port, with a plain error if there is none."""

import errno
import socket

from tornado.netutil import bind_sockets

USUAL = 8866
_RESERVED = (errno.EACCES, 10013)  # WSAEACCES: Windows keeps whole ranges for Hyper-V


def listen(host: str, port: int | None) -> list[socket.socket]:
    """Sockets on the given port, or else on the first free one from the usual, or else on any."""
    for candidate in [*range(USUAL, USUAL + 50), 0] if port is None else [port]:
        try:
            return bind_sockets(candidate, host)
        except OSError as error:
            if error.errno != errno.EADDRINUSE and not (port is None and error.errno in _RESERVED):
                raise RuntimeError(
                    f"Cannot listen on {host}:{candidate}: {error.strerror}."
                ) from None
    raise RuntimeError(f"Port {port or USUAL} is busy. Choose another with --port.")


def require_free(host: str, port: int) -> None:
    for each in listen(host, port):
        each.close()
