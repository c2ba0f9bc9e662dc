"""Countries as address books name them."""

from functools import cache

from app.importers.errors import UnreadableValue, quoted
from app.importers.text import folded, phrases

# English is last, so that its names win.
_LANGUAGES = ("vi", "pt", "it", "nl", "es", "fr", "de", "en")
_OTHER_NAMES = {
    "US": "United States of America, U.S., U.S.A., America",
    "GB": "UK, U.K., Great Britain, Britain, England, Scotland, Wales, Northern Ireland",
    "NL": "The Netherlands, Holland",
    "AE": "UAE",
    "CZ": "Czech Republic",
    "GR": "EL",
    "HK": "Hong Kong",
    "IE": "Republic of Ireland",
    "KR": "Korea, Republic of Korea, Korea Republic of",
    "MO": "Macao, Macau",
    "RU": "Russian Federation",
    "TR": "Turkey",
}


def country_named(text: str) -> str:
    """The two-letter code for a name or a code."""
    if text and folded(text) not in _codes():
        raise UnreadableValue(f"{quoted(text)} is not a known country. Use its name, or a code such as US or DE.")
    return text and _codes()[folded(text)]


@cache
def _codes() -> dict[str, str]:
    from babel import Locale
    from babel.core import get_global

    codes = {code for code in map(str, Locale("en").territories) if code.isalpha()}
    aliases = get_global("territory_aliases")
    three_letters = {alias.lower(): to[0] for alias, to in aliases.items() if len(to) == 1 and to[0] in codes}
    names = {
        folded(name): str(code)
        for language in _LANGUAGES
        for code, name in Locale(language).territories.items()
        if code in codes
    }
    others = {name: code for code, listed in _OTHER_NAMES.items() for name in phrases(listed)}
    lettered = {alias: code for alias, code in three_letters.items() if len(alias) == 3 and alias.isalpha()}
    return lettered | names | {code.lower(): code for code in codes} | others
