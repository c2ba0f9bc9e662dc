"""Asking which saved client a typed name means."""

from app.domain.matching import Match, MatchKind, fold
from app.reading.proposal import Answers, Choice, Question, Span

NEW_CLIENT = "new"
"""As an answer, overrides an inexact match. Any other answer is a saved client's id."""


def client_key(typed: str) -> str:
    """With the name in the key, an answer lapses when another name is typed."""
    return f"saved-client:{fold(typed)}"


def chosen_match(match: Match, typed: str, answers: Answers) -> Match:
    answer = answers.get(client_key(typed))
    if answer == NEW_CLIENT and match.kind is not MatchKind.EXACT:
        return Match(MatchKind.NEW)
    chosen = tuple(candidate for candidate in match.candidates if candidate.id == answer)
    return Match(MatchKind.EXACT, chosen) if chosen else match


def which_client(typed: str, match: Match, span: Span | None = None) -> Question:
    saved = [Choice(candidate.name, candidate.id) for candidate in match.candidates[:4]]
    if match.kind is MatchKind.LIKELY:
        choices = (Choice(f"Yes, {saved[0].label}", saved[0].value), Choice("No, a new client", NEW_CLIENT))
        return Question(client_key(typed), f"Is “{typed}” your saved client {saved[0].label}?", span, choices)
    question = f"Which client is “{typed}”: {' or '.join(choice.label for choice in saved)}?"
    return Question(client_key(typed), question, span, (*saved, Choice(f"A new client, {typed}", NEW_CLIENT)))
