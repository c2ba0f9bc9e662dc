"""The guard is a pure function of an address and a resolver. Nothing here connects or asks DNS."""

import pytest

from app.gateways.errors import Rejected, Unavailable
from app.gateways.webhook_targets import Target, target_of
from tests.support.webhooks import PUBLIC

NOT_PUBLIC = """
0.0.0.0 127.0.0.1 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 198.18.0.1
192.0.0.9 :: ::1 fe80::1 fc00::1 fec0::1 ff0e::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1
2002:a00:1:: 2001::1 2001:db8::1
""".split()
ODD_HOSTS = """
2130706433 0x7f000001 0x7f.1 0177.0.0.1 127.1 127.0.0.1. 0 \uff11\uff12\uff17\u30020\u30020\u30021 %31%32%37.0.0.1
LOCALHOST. app.localhost user:word@a.test a.test\\@b.test a.test:0 a.test:99999 [::1 a..test [fe80::1%25eth0]
""".split()


def guard(url, *found, allow_private=False):
    return target_of(url, lambda host: found, allow_private=allow_private)


def test_what_is_not_public_is_refused_typed_or_resolved_unless_the_host_allows_it():
    for address in NOT_PUBLIC:
        typed = f"https://[{address}]/" if ":" in address else f"https://{address}/"
        for url, *found in [(typed, PUBLIC), ("https://a.test", address), ("https://a.test", PUBLIC, address)]:
            with pytest.raises(Rejected, match="not on the public internet"):
                guard(url, *found)
            assert guard(url, *found, allow_private=True).addresses


def test_odd_spellings_are_refused_whatever_a_resolver_makes_of_them():
    others = ["", "a.test", "https://", "http://a.test", "ftp://a.test", "https://a.test/\r\nX:1", "https://a.test/a b"]
    for url in [*(f"https://{host}/" for host in ODD_HOSTS), *others]:
        with pytest.raises(Rejected):
            guard(url, PUBLIC)


def test_a_public_name_gives_the_addresses_that_were_checked():
    found = PUBLIC, "2606:2800::1"
    assert guard("HTTPS://Bücher.test/é?a=1#x", *found) == Target(True, "xn--bcher-kva.test", 443, "/%C3%A9?a=1", found)
    with pytest.raises(Unavailable, match=r"a\.test"):
        guard("https://a.test")
