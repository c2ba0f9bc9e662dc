"""The default reminders in the client's language. What the seller wrote stays as written."""

from app.documents.translation import translator
from app.domain.dunning import COURTESY, DEFAULT_LADDER, Step

_DEFAULTS = frozenset(
    text for stage in (*DEFAULT_LADDER, COURTESY) if stage.step is Step.MAIL for text in (stage.subject, stage.message)
)


def in_language(text: str, language: str) -> str:
    # A browser sends an untouched text back with other line ends.
    plain = "\n".join(text.strip().splitlines())
    if language == "en" or plain not in _DEFAULTS:
        return text
    return "\n\n".join(map(translator(language), plain.split("\n\n")))
