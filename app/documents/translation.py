"""The words of documents and mail, in the client's language."""

import gettext
from collections.abc import Callable
from functools import cache

LANGUAGES = {"en": "English", "de": "Deutsch", "fr": "Français", "es": "Español", "pt": "Português", "vi": "Tiếng Việt"}


@cache
def translator(language: str) -> Callable[[str], str]:
    """Use as `_ = translator(look.language)`, then `_("Due {day}").format(day=...)`."""
    return gettext.NullTranslations().gettext
