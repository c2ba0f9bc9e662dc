"""Changes to a marked-up text that leave its meaning alone, so that each pass over the texts sees new ones."""

import random
import re
from collections import defaultdict
from collections.abc import Sequence

from training.markup import MARK

_SENTENCE_END = re.compile(r"(?<=[a-z)}][.!?]) (?=[A-Z])")
# A sentence with one of these may speak of its own invoice, so it is not moved into another.
_TIED = re.compile(
    r"\b(bill|invoic|charg|pay|paid|owe|due|tax|vat|gst|rate|price|total|fee|sorry|wait|wrong|actual|correct|add|"
    r"quot|free|discount|deposit|that|those|it\b|same|also|too\b|plus|but|so\b|no\b|not\b|hour|off\b)",
    re.IGNORECASE,
)
_SIGNED = re.compile(r"(\{[rp][\d,]+ )\$([\d,.]+[^{}]*\})")
_PERIOD = re.compile(r"net|\d+ ?[dw]|\w+ (days|weeks?)|a ", re.IGNORECASE)
_FIRST_COPY = 20


class Variations:
    def __init__(self, texts: Sequence[str], chance: random.Random) -> None:
        self.random = chance
        self.spans: defaultdict[str, list[str]] = defaultdict(list)
        for mark in (mark for text in texts for mark in MARK.finditer(text)):
            self.spans[mark[1]].append(mark[3])
        self.spans["c"] = [name for name in self.spans["c"] if not _is_lower(name) and not name.startswith("The ")]
        rows = (row for text in texts if "{r" in text or "{p" in text for row in text.split("\n"))
        self.asides = [sentence for row in rows for sentence in _SENTENCE_END.split(row) if _stands_alone(sentence)]

    def vary(self, text: str) -> str:
        changes = (
            (0.5, self._other_client),
            (0.3, self._other_work),
            (0.3, self._other_terms),
            (0.15, self._aside),
            (0.01, self._ramble),
            (0.25, self._shuffled_rows),
            (0.02, self._many_rows),
            (0.05, _without_signs),
            (0.1, self._typo),
            (0.1, str.lower),
            (0.01, _shouted),
        )
        for chance, change in changes:
            if self.random.random() < chance:
                text = change(text)
        return text

    def _other_client(self, text: str) -> str:
        for mark in _marks(text, "c"):
            before, _, after = text.partition(mark[0])
            # A name that comes up again, or is greeted as a person, cannot simply become another.
            repeated = any(word in before + after for word in mark[3].split() if len(word) > 2)
            if not repeated and not re.search(r"(?i)(hi|hello|dear|hey) $", before) and not after.startswith("'"):
                name = self.random.choice(self.spans["c"])
                text = f"{before}{{c {name.lower() if _is_lower(mark[3]) else name}}}{after}"
        return text

    def _other_work(self, text: str) -> str:
        for mark in _marks(text, "d"):
            if _is_replaceable(text, mark) and self.random.random() < 0.6:
                work = self.random.choice(self.spans["d"])
                work = work.lower() if _is_lower(mark[3]) else work[0].upper() + work[1:]
                text = text.replace(mark[0], f"{{d{mark[2]} {work}}}")
        return text

    def _other_terms(self, text: str) -> str:
        """After "due", any way of naming a day will do."""
        other = self.random.choice(self.spans["due"])
        marked = f"{{due {other.lower() if _is_lower(text) else other}}}"
        return text if _PERIOD.match(other) else re.sub(r"(?<=[Dd]ue )\{due [^{}]*\}", lambda _: marked, text)

    def _aside(self, text: str) -> str:
        aside = self.random.choice(self.asides)
        aside = aside.lower() if _is_lower(text) else aside
        gaps = [gap.start() for gap in _SENTENCE_END.finditer(text) if _is_unmarked(text, gap.start())]
        if gaps and self.random.random() < 0.4:
            gap = self.random.choice(gaps)
            return f"{text[:gap]} {aside}{text[gap:]}"
        joint = "\n" if "\n" in text or self.random.random() < 0.2 else " "
        if self.random.random() < 0.25:
            return aside + joint + text
        return text + ("." if joint == " " and text[-1] not in ".!?" else "") + joint + aside

    def _ramble(self, text: str) -> str:
        for _ in range(self.random.randint(3, 18)):
            text = self._aside(text) if len(text) < 1900 else text
        return text

    def _shuffled_rows(self, text: str) -> str:
        rows = text.split("\n")
        places = [place for place, row in enumerate(rows) if _is_one_line(row)]
        for place, row in zip(places, self.random.sample([rows[place] for place in places], len(places)), strict=True):
            rows[place] = row
        return "\n".join(rows)

    def _many_rows(self, text: str) -> str:
        """A long timesheet from a short one."""
        rows = [row for row in text.split("\n") if _is_one_line(row)]
        if len(rows) < 2 or re.search(r"\{(ts|tx|sum|o)", text):
            return text
        for number in range(_FIRST_COPY, _FIRST_COPY + self.random.randint(4, 30)):
            row, work = self.random.choice(rows), self.random.choice(self.spans["d"])
            copy = row.replace(_marks(row, "d")[0][0], f"{{d0 {work}}}")
            copy = re.sub(r"\{([a-z]+)\d+ ", rf"{{\g<1>{number} ", copy)
            text = _shared_with(text, _marks(row, "d")[0][2], number).replace(rows[-1], f"{rows[-1]}\n{copy}", 1)
        return text

    def _typo(self, text: str) -> str:
        words = [word for word in re.finditer(r"(?<![{\w])[a-z]{6,}", text) if _is_unmarked(text, word.start())]
        if not words:
            return text
        word = self.random.choice(words)
        at = self.random.randrange(word.start() + 1, word.end() - 1)
        return text[:at] + self.random.choice((text[at + 1] + text[at], text[at + 1])) + text[at + 2 :]


def _marks(text: str, tag: str) -> list[re.Match[str]]:
    return [mark for mark in MARK.finditer(text) if mark[1] == tag]


def _is_lower(words: str) -> bool:
    return words == words.lower()


def _is_unmarked(text: str, place: int) -> bool:
    return text.count("{", 0, place) == text.count("}", 0, place)


def _stands_alone(sentence: str) -> bool:
    whole = 25 < len(sentence) < 140 and sentence[0].isupper() and sentence[-1] in ".!"
    return whole and not re.search("[{}]", sentence) and not _TIED.search(sentence)


def _is_replaceable(text: str, description: re.Match[str]) -> bool:
    """Not where the words are counted, follow their price, or are referred to again."""
    before, _, after = text.partition(description[0])
    in_parts = f"{{d{description[2]} " in before + after
    follows_figure = re.search(rf"\{{[qp]{description[2]} [^{{}}]*\}} $", before)
    echoed = any(word[:4].lower() in (before + after).lower() for word in description[3].split())
    return not (in_parts or follows_figure or echoed or "{ts" in text or "{tx" in text)


def _is_one_line(row: str) -> bool:
    """A row of a list that holds one invoice line, and reads the same wherever it stands."""
    complete = re.search(r"\{d\d+ ", row) and re.search(r"\{[qpf]\d+ ", row)
    placed = re.match(r"\d+[.)]", row) or "%" in row or row.endswith(".")
    return bool(complete) and not placed and len({mark[2] for mark in MARK.finditer(row)}) == 1


def _shared_with(text: str, line: str, copy: int) -> str:
    """Whatever that line shares with others, its copy shares too."""

    def widened(mark: re.Match[str]) -> str:
        lines = mark[2].split(",")
        return f"{{{mark[1]}{mark[2]},{copy} {mark[3]}}}" if line in lines and len(lines) > 1 else mark[0]

    return MARK.sub(widened, text)


def _without_signs(text: str) -> str:
    return _SIGNED.sub(r"\1\2", text)


def _shouted(text: str) -> str:
    return re.sub(r"\{[A-Z]+", lambda tag: tag[0].lower(), text.upper())
