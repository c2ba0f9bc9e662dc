"""Letters and digits run together that no other pass understood: K2, 4B, 3rd, b2b."""

from app.reading.lexing.terms import Cursor, Found, Kind
from app.reading.vocabulary import words


def code(cursor: Cursor) -> Found | None:
    length = 1
    while cursor[length].glued and cursor[length].kind in (Kind.WORD, Kind.NUMBER):
        length += 1
    parts = [cursor[offset] for offset in range(length)]
    if {part.kind for part in parts} != {Kind.WORD, Kind.NUMBER}:
        return None
    letters = [part.word for part in parts if part.kind is Kind.WORD]
    counted = parts[0].kind is Kind.NUMBER and len(letters[0]) > 2 and parts[1].text.islower()
    if counted or all(word in words("figures", "glued_to_figures") for word in letters):
        return None
    text = cursor.text[parts[0].start : parts[-1].end]
    return cursor.take(length, kind=Kind.CODE, word=text.lower())
