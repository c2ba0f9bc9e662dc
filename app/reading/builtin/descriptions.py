"""The words that say what each line is for. Words that belong to no line are something billed with no price."""

from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import SURE, Passage, Run, Tagged, in_runs, says
from app.reading.lexing.rates import EACH, TIME_UNITS, thing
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
    phrases = _phrases(passage, [tagged for tagged in passage.terms if _may_describe(tagged, _LIKELY)])
    owners = [(phrase, _owners(passage, phrase)) for phrase in phrases]
    taken = {tagged for phrase in phrases for tagged in phrase}
    for line, anchor in passage.anchors.items():
        own = [phrase for phrase, lines in owners if lines[:1] == [line]]
        shared = [phrase for phrase, lines in owners if line in lines[1:]]
        said = own or _faint_phrase(passage, anchor, taken) or shared
        if said := said + _beside_quantity(passage, line, anchor):
            line.description = _with_thing_priced(line, _printed(passage, said))
        elif anchor.term.kind is Kind.NUMBER and not line.factors and len(passage.anchors) > 1:
            # A bare number that nothing describes is more likely part of a name or an address.
            doubt_figure(passage, anchor)
        if line.factors and not line.factors[0].unit:
            line.unit_name = _measure_after(passage, anchor)
    for phrase in (phrase for phrase, lines in owners if not lines):
        _add_unpriced(passage, phrase)


def _may_describe(tagged: Tagged, least: float) -> bool:
    idle = tagged.label in (Label.NONE, Label.DESCRIPTION, Label.PROJECT, Label.TAXED, Label.UNTAXED)
    return idle and tagged.odds[Label.DESCRIPTION] > least and tagged.word not in ("\n", "\t")


def _phrases(passage: Passage, terms: Run) -> list[Run]:
    phrases: list[Run] = []
    for tagged in terms:
        if phrases and _reads_on(passage, phrases[-1][-1], tagged):
            phrases[-1] = passage.spanning(phrases[-1][0], tagged)
        else:
            phrases.append([tagged])
    return [trimmed for phrase in phrases if (trimmed := _trimmed(passage, phrase))]


def _reads_on(passage: Passage, last: Tagged, following: Tagged) -> bool:
    """Whether two words are of one line, with at most "of the" or the like between them."""
    gap = passage.between(last, following)
    small = len(gap) <= 2 and all(each.label is Label.NONE and each.word in words("grammar", "inside") for each in gap)
    return small and (passage.link(last, following) > 0.5 or (following.term.glued and not gap))


def _trimmed(passage: Passage, phrase: Run) -> Run:
    """Without filler at its ends, and with any bracket that it opens closed."""
    solid = [tagged for tagged in phrase if tagged.is_content or _is_meant(tagged)]
    if not solid:
        return []
    kept = passage.unbroken(passage.spanning(solid[0], solid[-1]))
    said = [tagged.word for tagged in kept]
    if said.count("(") <= said.count(")"):
        return kept
    rest = passage.around(kept[-1], 0, 4)[1:]
    closing = next((tagged for tagged in rest if tagged.word == ")" or tagged.term.is_figure), None)
    return passage.spanning(kept[0], closing) if closing and closing.word == ")" else kept[: said.index("(")]


def _is_meant(tagged: Tagged) -> bool:
    """A small word that the tagger is sure of: the "About" of "About page"."""
    plain = tagged.term.kind is Kind.WORD and tagged.word not in words("grammar", "inside")
    return plain and tagged.odds[Label.DESCRIPTION] > 0.7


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
    phrases = _phrases(passage, [tagged for tagged, score in scores.items() if score > least])
    return sorted(phrases, key=lambda phrase: max(scores.get(tagged, 0) for tagged in phrase))[-1:]


def _beside_quantity(passage: Passage, line: LineReading, quantity: Tagged) -> list[Run]:
    """What is counted ("4 chairs"), or the word "labor" beside hours."""
    if not line.factors:
        return []
    idle = [tagged for tagged in passage.around(quantity, 2, 2) if _may_describe(tagged, 0) and tagged.is_content]
    if line.factors[0].unit:
        return [[tagged] for tagged in idle if tagged.word in ("labor", "labour")]
    counted = [each for each in idle if each.index == quantity.index + 1 and each.term.kind is Kind.WORD]
    plural = [each for each in counted if each.word.endswith("s") and each.word not in words("grammar", "measures")]
    return [plural] if plural else []


def _printed(passage: Passage, phrases: list[Run]) -> Words:
    """A verb and what it counts read on ("caning 4 chairs"); other parts are set off by a comma."""
    first, *rest = in_runs(sorted({tagged for phrase in phrases for tagged in phrase}, key=lambda each: each.index))
    text, said = passage.words(first).text, {thing(tagged.word) for tagged in first}
    for part in rest:
        if not said.issuperset(thing(tagged.word) for tagged in part):
            counted = [each.term.is_figure for each in passage.between(first[-1], part[0])] == [True]
            reads_on = (counted and len(first) == 1) or (len(part) == 1 and says(part, "occasions"))
            text += (" " if reads_on and part[0].term.text.islower() else ", ") + passage.words(part).text
            said.update(thing(tagged.word) for tagged in part)
    return Words(text, passage.words(first).span)


def _measure_after(passage: Passage, count: Tagged) -> str:
    """The "sq ft" of "620 sq ft", printed beside the quantity."""
    if passage.at(count.index + 1).word == "-":
        singular = passage.at(count.index + 2).word
        return f"{singular}s" if f"{singular}s" in words("grammar", "measures") else ""
    measure = []
    for tagged in passage.around(count, 0, 2)[1:]:
        if tagged.word not in words("grammar", "measures"):
            break
        measure.append(tagged.term.text.lower())
    return " ".join(measure)


def _add_unpriced(passage: Passage, phrase: Run) -> None:
    likely = max(tagged.odds[Label.DESCRIPTION] for tagged in phrase) >= UNPRICED
    asked = [*passage.in_question, *(anchor for line, anchor in passage.anchors.items() if line.price is None)]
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
