"""The words of documents and mail, in the client's language. English needs no catalogue."""

import gettext
from collections.abc import Callable
from functools import cache
from io import BytesIO
from pathlib import Path

LANGUAGES = {"en": "English", "de": "Deutsch", "fr": "Français", "es": "Español", "pt": "Português", "vi": "Tiếng Việt"}
CATALOGUES = Path(__file__).with_name("catalogues")

Translate = Callable[[str], str]


def translator(language: str) -> Translate:
    """Use as `_ = translator(look.language)`, then `_("Due {day}").format(day=...)`."""
    return _catalogue(language).gettext


def plural_translator(language: str) -> Callable[[str, str, int], str]:
    """Name the result `ngettext`, which is what extraction looks for."""
    return _catalogue(language).ngettext


def translated_or(language: str, message: str, otherwise: str) -> str:
    """For a refusal that was worded elsewhere. One with figures in it is in no catalogue, so `otherwise` stands in."""
    translated = translator(language)(message)
    return otherwise if language != "en" and translated == message else translated


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    if language == "en" or language not in LANGUAGES:
        return gettext.NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = BytesIO()
    with (CATALOGUES / f"{language}.po").open("rb") as source:
        catalogue = read_po(source)
    write_mo(compiled, catalogue)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
