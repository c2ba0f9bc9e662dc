"""Marks a text for the catalogues where it is defined before its reader's language is known."""


def phrase(text: str) -> str:
    return text
