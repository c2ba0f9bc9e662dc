"""The words of vocabulary.toml, found in a request however they are misspelt."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from rapidfuzz import process
from rapidfuzz.distance import OSA

from app.reading.orders.sentence import Piece
from app.reading.vocabulary import Phrase, meanings, phrases

_TABLE = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text("utf-8"))
_LONGEST = 6
FILLER = "FILLER"
GLUE = frozenset(word for (word,) in phrases(_TABLE["glue"]))
# Real words, one slip away from a cue.
_NO_SLIP = {"avoid", "spend", "spent", "market", "remainder", "resent", "unvoid", "repaid", "prepaid", "unsend", "rent"}
# Too short to be matched by likeness.
_CLIPPED = {
    "hw": "how", "snd": "send", "shw": "show", "sho": "show", "mch": "much",
    "mny": "many", "wht": "what", "wat": "what", "pd": "paid", "mrk": "mark",
}  # fmt: skip


@cache
def lexicon(section: str) -> dict[Phrase, str]:
    cues = {phrase: cue for cue, listing in _TABLE[section].items() for phrase in phrases(listing)}
    return dict.fromkeys(phrases(_TABLE["filler"]), FILLER) | cues


@cache
def known_words() -> frozenset[str]:
    alone = {phrase[0] for phrase in lexicon("cue") if len(phrase) == 1}
    timing = {word for (word,) in phrases(_TABLE["timing"])}
    return frozenset(alone | timing | GLUE | {*meanings("dates", "month"), "much", "many", "more", "less"})


@cache
def _phrase_words() -> frozenset[str]:
    return known_words() | {word for phrase in lexicon("cue") for word in phrase}


def respell(word: str) -> str:
    """The known word that is one slip away. In a short word, only swapped or missing letters are slips."""
    if word in _CLIPPED:
        return _CLIPPED[word]
    if len(word) < 3 or not word.isalpha() or word in _phrase_words() or word in _NO_SLIP:
        return word
    near = process.extract(word, _spellings(), scorer=OSA.distance, score_cutoff=1 + (len(word) > 8), limit=None)
    fits = [each for each, _, _ in near if sorted(each) == sorted(word) or _is_long(word, each)]
    return min(fits, key=lambda each: (sorted(each) != sorted(word), OSA.distance(each, word)), default=word)


def _is_long(word: str, known: str) -> bool:
    return word[0] == known[0] and (len(word) > 5 or (len(known) > len(word) > 3))


@cache
def _spellings() -> list[str]:
    return sorted(known_words())


def mark_cues(pieces: list[Piece], cues: Mapping[Phrase, str]) -> list[Piece]:
    marked, at = [], 0
    while at < len(pieces):
        keys = tuple(piece.key for piece in pieces[at : at + _LONGEST])
        length = next((size for size in range(len(keys), 0, -1) if keys[:size] in cues), 0)
        if not length:
            marked.append(pieces[at])
        elif cues[keys[:length]] != FILLER:
            marked.append(Piece(cues[keys[:length]], pieces[at].start, pieces[at + length - 1].end))
        at += length or 1
    return marked
