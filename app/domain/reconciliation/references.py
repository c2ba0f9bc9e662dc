"""The invoice numbers in a payment reference."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import islice, pairwise

from app.domain.matching import fold
from app.domain.reconciliation.model import Receivable
from app.domain.reconciliation.wording import BANK_WORDS, INVOICE_WORDS, NUMBER_WORDS, OTHER_NUMBER_WORDS

_TOKEN = re.compile(r"[a-z]+|[0-9]+")
_DATE_OR_SUM = re.compile(
    r"(?<![\d-])(\d{4}[-/.]\d\d[-/.]\d\d|\d\d?[-/.]\d\d?[-/.](20)?\d\d|\d\d?[/.]20\d\d|\d+([.,]\d{3})*[.,]\d\d"
    r"|\d\d?(st|nd|rd|th)?\ ?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b|\d of \d|\d+ ?%)(?!\d)|[$€£] ?\d+"
)
_IN_A_LIST = re.compile(r"[\s,;&+/#-]*((and|und|et|u|va)[\s.#]*)?")
_RANGE = re.compile(r"(?<!\d)(?=(\d{1,10})( ?(?:-|–|\.\.|to|bis|thru|through) ?(?:[a-z]+[- ]?(?:\d{4}-)?)?)(\d{1,10}))")
_LINE_BREAK = re.compile(r"(?<=\d)\s+(?=\d)|(?<=[a-z])\s+(?=[a-z]{1,3}[-/]?\d)")
_CODE = re.compile(r"[a-z]{1,5}[-/]?\d{3,6}(?![a-z\d])")
_MOST_READINGS = 6
_LONGEST_RANGE = 24


class Strength(IntEnum):
    BARE = 1
    """12"""
    LISTED = 2
    """The 13 of "INV-12, 13"."""
    LABELLED = 3
    """Invoice no. 12"""
    FULL = 4
    """INV 12, with the account's own prefix."""


@dataclass(frozen=True)
class Mention:
    strength: Strength
    invoices: tuple[Receivable, ...]
    """Empty when it looks like an invoice number but is none of the account's."""
    stump: str = ""
    """The digits, if the bank may have cut off more."""
    verbatim: bool = False


def digits_of(number: str) -> str:
    return re.sub(r"\D", "", number)


def _unpadded(groups: Iterable[str]) -> str:
    return "-".join(group.lstrip("0") for group in groups)


class References:
    def __init__(self, invoices: Iterable[Receivable]) -> None:
        self._by_digits: dict[str, list[Receivable]] = defaultdict(list)
        self._by_counter: dict[str, list[Receivable]] = defaultdict(list)
        self._prefixes: dict[str, str] = {}
        for invoice in invoices:
            tokens = _TOKEN.findall(invoice.number.lower())
            if not (groups := [token for token in tokens if token.isdigit()]):
                continue
            self._prefixes[invoice.id] = "".join(tokens[: tokens.index(groups[0])])
            for key in {_unpadded(groups), _unpadded(["".join(groups)])}:
                self._by_digits[key].append(invoice)
            if counter := _counter(groups, str(invoice.invoice_date.year)):
                self._by_counter[counter].append(invoice)
        self._all_prefixes = set(self._prefixes.values())

    def readings(self, reference: str) -> list[list[Mention]]:
        """The reference as it stands, then with a line break closed or a range written out."""
        text = fold(reference)
        readings = [plain := list(self._mentions(text))]
        for gap in islice(_LINE_BREAK.finditer(text), _MOST_READINGS):
            joined = list(self._mentions(text[: gap.start()] + text[gap.end() :]))
            if any(mention.verbatim and mention not in plain for mention in joined):
                readings.append(joined)
        for found in islice(_RANGE.finditer(text), _MOST_READINGS):
            first, last = int(found[1]), int(found[3])
            if 1 < last - first <= _LONGEST_RANGE:
                between = "".join(f", {number}" for number in range(first + 1, last + 1))
                readings.append(list(self._mentions(text[: found.end(1)] + between + text[found.end(3) :])))
        return readings

    def _mentions(self, text: str) -> Iterator[Mention]:
        tokens = list(_TOKEN.finditer(text))
        masked = {place for found in _DATE_OR_SUM.finditer(text) for place in range(*found.span())}
        read_to, list_end = 0, None
        for index, token in enumerate(tokens):
            if token.start() < read_to or not token[0].isdigit():
                continue
            label = _label(tokens[max(index - 4, 0) : index])
            groups = _groups(text, tokens[index : index + 3])
            mention, count = self._read(label, groups, text[token.end() :])
            if token.start() in masked and not (mention.verbatim and mention.strength is Strength.FULL):
                continue
            read_to = tokens[index + count - 1].end()
            if mention.strength is Strength.BARE:
                if list_end is not None and _IN_A_LIST.fullmatch(text, list_end, token.start()):
                    mention = Mention(Strength.LISTED, mention.invoices)
                elif label in OTHER_NUMBER_WORDS:
                    continue
                elif label and label not in BANK_WORDS and _CODE.match(text, tokens[index - 1].start()):
                    mention = Mention(Strength.LABELLED, ())
            list_end = read_to if mention.invoices else None
            yield mention

    def _read(self, label: str, groups: list[str], rest: str) -> tuple[Mention, int]:
        """The number that starts at these groups of digits, and how many of them it takes."""
        labelled = label in INVOICE_WORDS or label.endswith(("invoice", "rechnung", "inv"))
        labelled = labelled or (bool(label) and label in self._all_prefixes)
        strength = Strength.LABELLED if labelled else Strength.BARE
        for count in range(len(groups), 0, -1):
            digits = "".join(groups[:count])
            found = self._by_digits.get(_unpadded(groups[:count]), [])
            if count == 1:
                found = [*found, *self._by_counter.get(_unpadded(groups[:1]), [])]
            if not found:
                continue
            verbatim = any(digits_of(invoice.number) == digits for invoice in found)
            if count == 1 and len(groups) > 1 and re.fullmatch(r"20\d\d", digits) and groups[1][:2] != "20":
                break
            own = [invoice for invoice in found if _ends_with(label, self._prefixes[invoice.id], verbatim)]
            may_be_cut = not verbatim and (digits[0] == "0" or count > 1 or not rest.strip())
            return Mention(
                Strength.FULL if own else strength, tuple(own or found), digits * may_be_cut, verbatim
            ), count
        # The tail of another firm's 2026-0012 is not our 12.
        return Mention(strength, (), "".join(groups) * labelled), len(groups)


def _counter(groups: list[str], year: str) -> str:
    """The running number, where the year or month is printed too."""
    if len(groups) == 1:
        return groups[0][4:].lstrip("0") if groups[0].startswith(year) and len(groups[0]) > 6 else ""
    others = [group for group in groups if not group.startswith(year)] or groups[-1:]
    return max(reversed(others), key=len).lstrip("0")


def _label(before: list[re.Match[str]]) -> str:
    """The word that introduces a number, passing over "no." and its like."""
    for token in reversed(before):
        if token[0] not in NUMBER_WORDS:
            return "" if token[0].isdigit() else token[0]
    return ""


def _groups(text: str, tokens: list[re.Match[str]]) -> list[str]:
    """Digits that belong together, such as 2026-00012 or 2026 00012."""
    groups = [tokens[0][0]]
    for before, token in pairwise(tokens):
        if not token[0].isdigit() or text[before.end() : token.start()].strip() not in ("", "-", "/", ".", "_"):
            break
        groups.append(token[0])
    return groups


def _ends_with(label: str, prefix: str, verbatim: bool) -> bool:
    """Glued to another word, a short prefix counts only before the exact digits: "the 12" is not HE-12."""
    if label == prefix or not prefix:
        return bool(prefix)
    glued_to = label.removesuffix(prefix)
    return glued_to != label and len(glued_to) > 1 and label not in OTHER_NUMBER_WORDS and (verbatim or len(prefix) > 2)
