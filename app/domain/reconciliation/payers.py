"""Which client a payer is."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from app.domain.matching import LEGAL_SUFFIXES, fold, name_key, same_name
from app.domain.reconciliation.wording import BANK_WORDS, INVOICE_WORDS, LONGEST_TEXT

# Banks cut names at this many characters or more.
_SHORTEST_CUT = 15
_MOST_NAMESAKES = 20
_LONGEST_NAME = 8
_UNSPOKEN = frozenset("and the mr mrs ms miss dr herr frau cong ty cty tnhh".split())
_AROUND_A_NAME = BANK_WORDS | INVOICE_WORDS | LEGAL_SUFFIXES
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})


def payer_key(name: str) -> str:
    """What a confirmed payer is remembered by. Empty when there is no name."""
    return name_key(name)


@dataclass(frozen=True)
class Payer:
    clients: frozenset[str] = frozenset()
    sure: bool = False
    """Otherwise the name only resembles theirs, which backs up an invoice number but does not replace one."""


def _words(text: str) -> list[str]:
    return [word for word in re.findall(r"[^\W\d_]+|\d+", re.sub(r"[.'’]", "", fold(text))) if word not in _UNSPOKEN]


def _initialled(words: list[str]) -> str:
    return f"{words[0][0]} {words[-1]}"


class Payers:
    def __init__(self, names: Mapping[str, str], known: Mapping[str, str]) -> None:
        self._names, self._known = names, known
        self._whole: dict[str, set[str]] = defaultdict(set)
        self._initials: dict[str, set[str]] = defaultdict(set)
        in_full = set()
        for client, name in names.items():
            for spelling in {name.lower(), name.lower().translate(_UMLAUTS)}:
                if words := _words(name_key(spelling)):
                    self._whole["".join(words)].add(client)
                    self._whole[" ".join(sorted(words))].add(client)
                    self._initials[_initialled(words)].add(client)
                    in_full.add(("".join(_words(spelling)), client))
        self._in_order = sorted(in_full)

    def identify(self, payer: str, reference: str) -> Payer:
        payer = payer[:LONGEST_TEXT].strip()
        named = self._by_name(payer)
        if (key := payer_key(payer)) and key in self._known:
            return Payer(frozenset({self._known[key], *(named.clients if named.sure else ())}), sure=True)
        if named.clients:
            return named
        within = self._within(payer)
        return within if within.clients else self._within(reference[:LONGEST_TEXT])

    def _by_name(self, payer: str) -> Payer:
        if not (words := _words(name_key(payer))):
            return Payer()
        whole = self._whole.get("".join(words)) or self._whole.get(" ".join(sorted(words)), set())
        cut = self._starting_with("".join(_words(payer)))
        long_enough = len(payer) >= _SHORTEST_CUT
        if whole:
            # Only the legal form is compared here: the rest is known to agree.
            same = {client for client in whole if same_name(_legal_form(self._names[client]), _legal_form(payer))}
            return Payer(frozenset(same | cut if long_enough else same), True) if same else Payer(frozenset(whole))
        if cut and len(payer) >= 8:
            return Payer(frozenset(cut), sure=long_enough and len(cut) < _MOST_NAMESAKES)
        if len(words) == 2 and min(map(len, words)) == 1:
            return Payer(frozenset(self._initials.get(_initialled(sorted(words, key=len)), ())))
        return Payer()

    def _starting_with(self, start: str) -> set[str]:
        first = bisect_left(self._in_order, (start, ""))
        return {client for name, client in self._in_order[first : first + _MOST_NAMESAKES] if name.startswith(start)}

    def _within(self, text: str) -> Payer:
        """The longest name in a text. With other words beside it, it may be part of another firm's name."""
        words = _words(re.sub(r"[/:;,*|]| - ", " ref ", text))
        for length in range(min(len(words), _LONGEST_NAME), 0, -1):
            found: set[str] = set()
            apart = True
            for start in range(len(words) - length + 1):
                name = "".join(words[start : start + length])
                if name in self._whole and len(name) > 2 and name not in _AROUND_A_NAME and not name.isdigit():
                    found |= self._whole[name]
                    beside = words[max(start - 1, 0) : start] + words[start + length : start + length + 1]
                    apart &= all(word in _AROUND_A_NAME or word.isdigit() or len(word) < 3 for word in beside)
            if found:
                return Payer(frozenset(found), sure=apart)
        return Payer()


def _legal_form(name: str) -> str:
    return " ".join(["firm", *(word for word in _words(name)[1:] if word in LEGAL_SUFFIXES)])
