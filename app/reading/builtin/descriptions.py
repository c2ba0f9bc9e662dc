"""The words that say what each line is for. Words that belong to no line are something billed with no price."""

from collections import Counter
from itertools import takewhile

from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import SURE, Passage, Run, Tagged
from app.reading.builtin.phrases import phrases_of, printed
from app.reading.lexing.rates import EACH, TIME_UNITS
from app.reading.lexing.terms import Kind
from app.reading.roles import LineReading, Words
from app.reading.tagger.labels import Label
from app.reading.vocabulary import words

# A word too many does less harm in a description than one too few.
_LIKELY = 0.2
_FAINT = 0.002
# Words that no line claims are asked about from this likelihood up.
UNPRICED = 0.5


def read_descriptions(passage: Passage) -> None:
    phrases = phrases_of(passage, [tagged for tagged in passage.terms if _may_describe(tagged, _LIKELY)])
    owners = [(phrase, _owners(passage, phrase)) for phrase in phrases]
    taken = {tagged for phrase in phrases for tagged in phrase}
    for line, anchor in passage.anchors.items():
        own = [phrase for phrase, lines in owners if lines[:1] == [line]]
        shared = [phrase for phrase, lines in owners if line in lines[1:]]
        own = own or _faint_phrase(passage, anchor, taken)
        _describe(passage, line, own or shared)
        if not own and anchor.term.kind is Kind.NUMBER and not line.factors and len(passage.anchors) > 1:
            # A bare number that nothing describes is more likely part of a name or an address.
            doubt_figure(passage, anchor, Label.LUMP_SUM)
    _tell_rows_apart(passage)
    for phrase in (phrase for phrase, lines in owners if not lines):
        _add_unpriced(passage, phrase)


def _describe(passage: Passage, line: LineReading, phrases: list[Run]) -> None:
    anchor = passage.anchors[line]
    if line.factors and line.factors[0].unit:
        phrases = phrases + [
            [each]
            for each in passage.around(anchor, 2, 2)
            if each.word in ("labor", "labour") and _may_describe(each, 0)
        ]
    elif line.factors and (counted := _counted(passage, anchor)):
        # "4 chairs" names the work. "4 trips" or "620 sq ft" only measures it, and prints beside the quantity.
        names_work = counted[0].odds[Label.DESCRIPTION] > _FAINT and counted[0].word not in words("grammar", "measures")
        if names_work or not phrases:
            phrases = [*phrases, counted]
        else:
            line.unit_name = _as_unit(passage, counted)
    if phrases:
        line.description = _with_thing_priced(line, printed(passage, phrases))


def _counted(passage: Passage, count: Tagged) -> Run:
    following = passage.around(count, 0, 2)[1:]
    following = following[1:] if following and following[0].word == "-" and following[0].term.glued else following
    if measure := list(takewhile(lambda tagged: tagged.word in words("grammar", "measures"), following)):
        return measure
    plural = [tagged for tagged in following[:1] if tagged.term.kind is Kind.WORD and tagged.word.endswith("s")]
    return [tagged for tagged in plural if tagged.is_content and _may_describe(tagged, 0)]


def _as_unit(passage: Passage, counted: Run) -> str:
    """A 2,200-word feature is 2,200 words."""
    name = passage.words(counted).text.lower()
    hyphenated = passage.at(counted[0].index - 1).word == "-"
    return f"{name}s" if hyphenated and f"{name}s" in words("grammar", "measures") else name


def _tell_rows_apart(passage: Passage) -> None:
    """Rows of a timesheet that say the same, or nothing, get their dates and the work named above them."""
    timed = [line for line in passage.anchors if line.factors and line.price]
    for line in timed:
        same_rate = [other.description for other in timed if other.price is line.price and other.description.text]
        if not line.description.text and len({each.text for each in same_rate}) == 1:
            line.description = same_rate[0]
    repeated = Counter(line.description.text for line in timed)
    for line in (line for line in timed if repeated[line.description.text] > 1):
        dates = [tagged for tagged in passage.around(passage.anchors[line], 8, 0) if tagged.term.when][-1:]
        if dates and dates[0].label is Label.NONE:
            text = f"{line.description.text or 'Services'} ({dates[0].term.text})"
            line.description = Words(text, line.description.span)


def _may_describe(tagged: Tagged, least: float) -> bool:
    idle = tagged.label in (Label.NONE, Label.DESCRIPTION, Label.PROJECT, Label.TAXED, Label.UNTAXED)
    return idle and tagged.odds[Label.DESCRIPTION] > least and tagged.word not in ("\n", "\t")


def _owners(passage: Passage, phrase: Run) -> list[LineReading]:
    """The line that it fits best, and then any others that it heads, as over a timesheet."""
    links = {line: max(passage.link(each, anchor) for each in phrase) for line, anchor in passage.anchors.items()}
    ranked = sorted((line for line in links if links[line] > 0.5), key=links.__getitem__, reverse=True)
    return ranked[:1] + [line for line in ranked[1:] if links[line] > SURE]


def _faint_phrase(passage: Passage, anchor: Tagged, taken: set[Tagged]) -> list[Run]:
    """With no likely description, a faint one is still better than "Services"."""
    possible = (tagged for tagged in passage.terms if _may_describe(tagged, _FAINT) and tagged not in taken)
    scores = {tagged: tagged.odds[Label.DESCRIPTION] * passage.link(tagged, anchor) for tagged in possible}
    least = max(_FAINT, max(scores.values(), default=0) / 4)
    phrases = phrases_of(passage, [tagged for tagged, score in scores.items() if score > least])
    return sorted(phrases, key=lambda phrase: max(scores.get(tagged, 0) for tagged in phrase))[-1:]


def _add_unpriced(passage: Passage, phrase: Run) -> None:
    likely = max(tagged.odds[Label.DESCRIPTION] for tagged in phrase) >= UNPRICED
    # A heading over rows may be tied to their shared rate alone.
    asked = [
        *passage.labelled(Label.RATE),
        *passage.in_question,
        *(anchor for line, anchor in passage.anchors.items() if line.price is None),
    ]
    if likely and not any(passage.link(tagged, other) > 0.5 for tagged in phrase for other in asked):
        add_unpriced(passage, phrase)


def add_unpriced(passage: Passage, phrase: Run) -> None:
    line = LineReading(description=passage.words(phrase))
    passage.reading.lines.append(line)
    passage.anchors[line] = phrase[0]


def _with_thing_priced(line: LineReading, description: Words) -> Words:
    """With "twice a day at $18 a walk", nothing but the rate says that walks are billed."""
    per = line.price.per if line.price and any(factor.per for factor in line.factors) else ""
    if per in ("", EACH, *TIME_UNITS) or per[:4] in description.text.lower():
        return description
    return Words(f"{description.text}, per {per}", description.span)
