"""Marks each word with the vocabulary lists it is in, forgiving one slip in the words that matter most."""

from collections import defaultdict
from functools import cache

from rapidfuzz.distance import OSA

from app.reading.builtin.passage import Piece, Stretch
from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Kind
from app.reading.vocabulary import phrases, table, words

_WORD_LISTS = {
    "function": ("grammar", "function"),
    "inside": ("grammar", "inside"),
    "title": ("names", "title"),
    "particle": ("names", "particle"),
    "business": ("names", "business"),
    "given": ("names", "given"),
    "no_client": ("names", "other"),
}

Trie = dict[str, "Trie"]
_TAGS = " tags"


@cache
def _trie() -> Trie:
    """Phrases word by word. The key `_TAGS` holds the tags of the phrase that ends there."""

    def branch() -> Trie:
        return defaultdict(branch)

    listings = table("cues") | table("dates")["deadline"] | {"chatter": table("work")["chatter"]}
    root = branch()
    for tag, listing in listings.items():
        for phrase in phrases(listing):
            node = root
            for word in phrase:
                node = node["\t" if word == "\\t" else word]
            node[_TAGS][tag] = {}
    return root


def tag(pieces: Stretch) -> None:
    for piece in pieces:
        if piece.kind is Kind.WORD:
            piece.word = _respelled(piece.word)
        piece.tags = {name for name, source in _WORD_LISTS.items() if piece.word in words(*source)}
        if piece.kind is Kind.WORD and _is_work(piece.word):
            piece.tags.add("work")
    for piece in pieces:
        _tag_phrases_from(piece)
    for piece in pieces:
        piece.tags -= {
            name.removeprefix("not_") for name in piece.tags if name.startswith("not_") and name != "not_billed"
        }


def _tag_phrases_from(first: Piece) -> None:
    node, covered = _trie(), []
    for piece in (first, *first.rightward()) if first.word in node else ():
        if piece.word not in node:
            return
        node = node[piece.word]
        covered.append(piece)
        for each in covered:
            each.tags.update(node.get(_TAGS, ()))


def _is_work(word: str) -> bool:
    if word in words("work", "not_work"):
        return False
    return (
        word in words("work", "work")
        or thing(word) in words("work", "work")
        or (word.endswith("ing") and len(word) > 5)
    )


def _respelled(word: str) -> str:
    if word in (slips := table("grammar")["slips"]):
        return str(slips[word])
    if len(word) < 6 or word in words("grammar", "not_slips"):
        return word
    for right in words("grammar", "often_mistyped"):
        if word[0] == right[0] and word != f"{right}s" and OSA.distance(word, right, score_cutoff=1) == 1:
            return right
    return word
