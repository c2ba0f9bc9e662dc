"""Where a webhook may go. A user types the address, so it must not lead into the server's own network."""

import re
import socket
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import quote, urlsplit

from app.gateways.errors import Rejected, Unavailable

Resolver = Callable[[str], Sequence[str]]

_LOOKUP_SECONDS = 5
_NAME = re.compile(r"(?:[a-z0-9_-]{1,63}\.)*[a-z0-9_-]{1,63}")
# Resolvers read 2130706433, 0x7f.1 and 0177.0.0.1 as addresses, and not all alike.
_ENDS_IN_A_NUMBER = re.compile(r"(?:^|\.)(?:[0-9]+|0x[0-9a-f]*)$")
# Mapped and NAT64 addresses lie outside this.
_GLOBAL_UNICAST = ip_network("2000::/3")
# Protocol assignments (Teredo among them), 6to4 and its relays, documentation, and Azure's host agent.
_SPECIAL = tuple(
    map(ip_network, ("192.0.0.0/24", "2001::/23", "2002::/16", "192.88.99.0/24", "3fff::/20", "168.63.129.16/32"))
)
_MALFORMED = "Give a full address, like https://example.com/hooks."
_PRIVATE = "That address is not on the public internet. The host can allow it with INVOICEFORGE_WEBHOOKS_TO_PRIVATE."


@dataclass(frozen=True)
class Target:
    secure: bool
    host: str
    port: int
    path: str
    addresses: tuple[str, ...]
    """Connect to these and never to the name, which could resolve differently a second time."""


def look_up(host: str) -> list[str]:
    # getaddrinfo takes no timeout.
    pool = ThreadPoolExecutor(1)
    try:
        found = pool.submit(socket.getaddrinfo, host, None, type=socket.SOCK_STREAM).result(_LOOKUP_SECONDS)
    finally:
        pool.shutdown(wait=False)
    return [str(each[4][0]) for each in found]


def target_of(url: str, resolve: Resolver, *, allow_private: bool) -> Target:
    """Raises `Rejected` for an address that is not allowed, and `Unavailable` for a name that is not found."""
    secure, host, port, path = _parts(url)
    if not (secure or allow_private):
        raise Rejected("The address must begin with https://, as invoices are confidential.")
    if not allow_private and host.rpartition(".")[2] == "localhost":
        raise Rejected(_PRIVATE)
    addresses = _addresses(host, resolve)
    if not (allow_private or all(map(is_public, addresses))):
        raise Rejected(_PRIVATE)
    return Target(secure, host, port, path, tuple(dict.fromkeys(map(str, addresses))))


def is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address) and (address.scope_id or address not in _GLOBAL_UNICAST):
        return False
    return address.is_global and not address.is_multicast and not any(address in each for each in _SPECIAL)


def _parts(url: str) -> tuple[bool, str, int, str]:
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode().removesuffix("."), parts.port
    except ValueError:
        raise Rejected(_MALFORMED) from None
    if parts.scheme not in ("http", "https") or port == 0 or not url.isprintable() or re.search(r"[ \\]", url):
        raise Rejected(_MALFORMED)
    if "@" in parts.netloc:
        raise Rejected("Leave the user name and password out of the address. The signature proves who is calling.")
    secure = parts.scheme == "https"
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return secure, host, port or (443 if secure else 80), quote(path, safe="%/?:@!$&'()*+,;=[]")


def _addresses(host: str, resolve: Resolver) -> list[IPv4Address | IPv6Address]:
    try:
        return [ip_address(host)]
    except ValueError:
        if not _NAME.fullmatch(host) or _ENDS_IN_A_NUMBER.search(host):
            raise Rejected(_MALFORMED) from None
    try:
        found = resolve(host)
    except OSError:
        found = []
    if not found:
        raise Unavailable(f"No server was found under the name {host}.")
    return [ip_address(each) for each in found]
