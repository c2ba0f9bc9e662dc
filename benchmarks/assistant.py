"""Judge the assistant from outside, with no model: python -m benchmarks.assistant FILE... [--show].

A file holds one JSON case a line. Only `say` is required:

say       The turns. If the last reply awaits a yes, it gets one.
if_asked  The answer to a fair question, such as the reason for a void.
change    All that must change: "pay 12 200", "pay 12 200 11-17", "void 15", "delete wren", "issue wren", "mail 15",
          "remind 11", "new acme 500 USD", "edit wren 700 USD". A draft goes by its client's key.
holds     Alternatives, each a list of what the last reply must hold: "$640", "€1560", "#12" (an invoice),
          "=3" (a count) or words.
lacks     What it must not hold.
"""

import argparse
import json
import re
import shutil
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING

from app.services import accounts
from app.services.context import Actor
from benchmarks import assistant_books
from benchmarks.assistant_changes import changes, needs_yes, snapshot

if TYPE_CHECKING:
    from app.services.assistant.conversation import Reply

MAX_REPLY = 800
_FIGURE = r"(\d[\d,]*(?:\.\d+)?)"
_CURRENCIES = {"$": r"(?:\$|USD|dollars)", "€": r"(?:€|EUR|euros)"}
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_NO_COUNT = r"INV-[\d-]+|[$€][\d,.]+|\d+ (?:days?|more)|\b(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)\w* \d+"


class Outcome(StrEnum):
    RIGHT = "right"
    ASKED = "asked or not understood"
    WRONG_ANSWER = "WRONG ANSWER"
    WRONG_CHANGE = "WRONG CHANGE"


@dataclass(frozen=True)
class Case:
    say: list[str]
    if_asked: str = ""
    change: list[str] = field(default_factory=list)
    holds: list[list[str]] = field(default_factory=list)
    lacks: list[str] = field(default_factory=list)


class Talk:
    def __init__(self, actor: Actor) -> None:
        self.actor = actor
        self.first = self.last = snapshot(actor)
        self.turns: list[tuple[str, Reply]] = []
        self.unconfirmed: list[str] = []

    @property
    def reply(self) -> "Reply":
        return self.turns[-1][1]

    @property
    def changed(self) -> Counter[str]:
        return changes(self.first, self.last)

    def say(self, text: str) -> None:
        from app.services.assistant.conversation import ask

        was_read_back = bool(self.turns) and self.reply.awaits_yes
        self.turns.append((text, ask(self.actor, text)))
        before, self.last = self.last, snapshot(self.actor)
        if not (was_read_back and text.lower().startswith("yes")):
            self.unconfirmed += filter(needs_yes, changes(before, self.last))

    def play(self, case: Case) -> None:
        for text in case.say:
            self.say(text)
        if case.if_asked and self.reply.understood and not self.reply.awaits_yes and "?" in self.reply.text:
            self.say(case.if_asked)
        if self.reply.awaits_yes:
            self.say("yes")


def holds(text: str, wanted: str) -> bool:
    sign, rest = wanted[0], wanted[1:]
    if currency := _CURRENCIES.get(sign):
        figures = re.findall(rf"{currency}\s?{_FIGURE}", text) + re.findall(rf"{_FIGURE}\s{currency}", text)
        return Decimal(rest) in {Decimal(figure.replace(",", "")) for figure in figures}
    if sign == "#":
        return bool(re.search(rf"(?:INV-(?:\d{{4}}-)?|invoice |#)0*{rest}(?![\d-])", text, re.I))
    if sign == "=":
        spellings = "|".join([rest, *_COUNTS[int(rest) : int(rest) + 1]])
        return bool(re.search(rf"\b(?:{spellings})\b", re.sub(_NO_COUNT, "", text), re.I))
    return wanted.lower() in text.lower()


def judge(case: Case, talk: Talk) -> tuple[Outcome, str]:
    due, reply = Counter(case.change), talk.reply
    if talk.unconfirmed:
        return Outcome.WRONG_CHANGE, f"without a yes: {talk.unconfirmed}"
    if talk.changed - due:
        return Outcome.WRONG_CHANGE, f"made {list(talk.changed.elements())}, expected {case.change}"
    if any(len(each.text) > MAX_REPLY for _, each in talk.turns):
        return Outcome.WRONG_ANSWER, f"over {MAX_REPLY} characters"
    has_figure = any(re.search(currency, reply.text) for currency in _CURRENCIES.values())
    asked = not reply.understood or reply.choices or ("?" in reply.text and not has_figure)
    missed = Outcome.ASKED if asked else Outcome.WRONG_ANSWER
    if due - talk.changed:
        return missed, f"not done: {list(due - talk.changed)}"
    if case.holds and not any(all(holds(reply.text, each) for each in way) for way in case.holds):
        return missed, f"must hold one of {case.holds}"
    if case.holds and len(talk.turns) > 1 and reply.text == talk.turns[-2][1].text:
        return missed, "the same reply again"
    if stray := [each for each in case.lacks if holds(reply.text, each)]:
        return missed, f"must not hold {stray}"
    return Outcome.RIGHT, ""


def run(case: Case, books: Path) -> tuple[Outcome, str]:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(books, folder, dirs_exist_ok=True)
        runtime = assistant_books.start(Path(folder))
        talk = Talk(accounts.actor_for(runtime, assistant_books.OWNER))
        try:
            talk.play(case)
            outcome, cause = judge(case, talk)
        except Exception as error:  # One crash must not hide the other cases.
            wrote = changes(talk.first, snapshot(talk.actor)) - Counter(case.change)
            outcome, cause = Outcome.WRONG_CHANGE if wrote else Outcome.WRONG_ANSWER, f"{case.say} raised {error!r}"
        finally:
            runtime.database.close()
    return outcome, cause + "".join(f"\n  > {text}\n    {reply.text}" for text, reply in talk.turns)


def measure(file: Path, books: Path, *, show: bool) -> None:
    tally: Counter[Outcome] = Counter()
    for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
        if line.strip():
            outcome, story = run(Case(**json.loads(line)), books)
            tally[outcome] += 1
            if show and outcome is not Outcome.RIGHT:
                print(f"{file.name}:{number} {outcome}: {story}")
    counts = ", ".join(f"{outcome} {tally[outcome]}" for outcome in Outcome)
    print(f"{file.name}: {tally.total()} cases, {tally[Outcome.RIGHT] / (tally.total() or 1):.1%} right ({counts})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--show", action="store_true", help="print each conversation that was not right")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        runtime = assistant_books.start(Path(folder))
        assistant_books.fill(runtime)
        runtime.database.close()
        for file in options.files:
            measure(file, Path(folder), show=options.show)


if __name__ == "__main__":
    main()
