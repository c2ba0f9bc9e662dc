"""Saved clients' names in a request. They are found first, so that no word of a name is read as an order."""

import re
from collections import defaultdict
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from app.reading.orders.commands import Who
from app.reading.orders.cues import known_words, respell
from app.reading.vocabulary import Phrase, plain

_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*|&")
_LEGAL = {"inc", "llc", "ltd", "limited", "co", "corp", "corporation", "company", "gmbh", "plc", "llp", "pty"}
_BEFORE_NAME = {"for", "to", "from", "does", "did", "has", "bill", "remind", "client", "chase"}
_LONGEST = 12


def _key(word: str) -> str:
    return "and" if word == "&" else plain(re.sub(r"['’][sS]$", "", word))


class Directory:
    """Every run of words in every name, so that a look-up does not grow with the number of clients."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.whole: dict[Phrase, list[str]] = defaultdict(list)
        self.parts: dict[Phrase, list[str]] = defaultdict(list)
        for name in names:
            words = tuple(map(_key, _WORD.findall(name)))[:_LONGEST]
            self.whole[words].append(name)
            runs = {words[first:last] for last in range(len(words) + 1) for first in range(last)}
            for run in runs | {("".join(words),)}:
                self.parts[run].append(name)
        self.words = [run[0] for run in self.parts if len(run) == 1]

    def spelling(self, word: str) -> str:
        if (word,) in self.parts or word in known_words() or not word.isalpha():
            return word
        if word.endswith("s") and (word[:-1],) in self.parts:
            return word[:-1]
        if len(word) < 4 or respell(word) != word:
            return word
        near = process.extract(word, self.words, scorer=OSA.distance, score_cutoff=1, limit=2)
        # Joan is not John: in a short name, only swapped or missing letters are slips.
        fits = [each for each, _, _ in near if len(word) > 5 or len(each) > len(word) or sorted(each) == sorted(word)]
        return fits[0] if len(fits) == 1 else word

    def named(self, run: Phrase, before: str, *, capital: bool) -> list[str]:
        ordinary = [word in known_words() or word.isdigit() for word in run]
        if run in self.whole:
            return self.whole[run] if len(run) > 1 or not ordinary[0] or (capital and before in _BEFORE_NAME) else []
        telling = any(not plain_word and word not in _LEGAL for word, plain_word in zip(run, ordinary, strict=True))
        return self.parts.get(run, []) if telling and not ordinary[-1] and run[0] not in _BEFORE_NAME else []


@lru_cache(maxsize=16)
def directory_of(names: tuple[str, ...]) -> Directory:
    return Directory(names)


def find_names(text: str, names: tuple[str, ...]) -> list[tuple[int, int, Who]]:
    directory, words = directory_of(names), list(_WORD.finditer(text))
    keys = [directory.spelling(_key(word[0])) for word in words]
    found, at = [], 0
    while at < len(words):
        end = at + 1
        for last in range(min(len(words), at + _LONGEST), at, -1):
            before = keys[at - 1] if at else "for"
            if matches := directory.named(tuple(keys[at:last]), before, capital=words[at][0][0].isupper()):
                end = last + (last < len(keys) and keys[last] in _LEGAL)
                start, stop = words[at].start(), words[end - 1].end()
                found.append((start, stop, Who(re.sub(r"['’]s$", "", text[start:stop]), tuple(matches))))
                break
        at = end
    return found
