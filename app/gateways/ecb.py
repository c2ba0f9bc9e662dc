"""The European Central Bank's daily file of reference rates."""

import asyncio
import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import ParseError

from defusedxml.ElementTree import fromstring

from app.gateways.deadline import within
from app.gateways.errors import Unavailable

DEADLINE_SECONDS = 15.0
# The file is under 2 kB.
MOST_BYTES = 100_000
_CUBE = "{http://www.ecb.int/vocabulary/2002-08-01/eurofxref}Cube"
_RATE = re.compile(r"(?=.*[1-9])[0-9]{1,7}(\.[0-9]{1,8})?")
_UNREADABLE = "The answer is not the ECB's daily file of rates."


@dataclass(frozen=True)
class Publication:
    day: date
    per_euro: dict[str, Decimal]


def fetch(url: str) -> Publication:
    try:
        return read(within(DEADLINE_SECONDS, lambda: asyncio.to_thread(_download, url), "ecb"))
    except TimeoutError:
        raise Unavailable("The ECB did not answer in time.") from None


def read(content: bytes) -> Publication:
    """All or nothing: a file with one bad rate is not trusted for the others."""
    try:
        (cube,) = fromstring(content, forbid_dtd=True).findall(f"{_CUBE}/{_CUBE}")
        day = date.fromisoformat(cube.get("time", ""))
    except (ParseError, ValueError, LookupError):
        raise Unavailable(_UNREADABLE) from None
    quoted = [(each.get("currency", ""), each.get("rate", "")) for each in cube]
    sound = {code: Decimal(rate) for code, rate in quoted if re.fullmatch("[A-Z]{3}", code) and _RATE.fullmatch(rate)}
    if not sound or len(sound) != len(quoted):
        raise Unavailable(_UNREADABLE)
    return Publication(day, sound | {"EUR": Decimal(1)})


def _download(url: str) -> bytes:
    import requests

    content = b""
    try:
        with requests.get(url, timeout=DEADLINE_SECONDS, stream=True, allow_redirects=False) as response:
            if response.status_code != 200:
                raise Unavailable(f"The ECB answered with status {response.status_code}.")
            for piece in response.iter_content(8192):
                content += piece
                if len(content) > MOST_BYTES:
                    raise Unavailable("The answer is too large to be the ECB's daily file.")
    except requests.RequestException:
        raise Unavailable("The ECB could not be reached.") from None
    return content
