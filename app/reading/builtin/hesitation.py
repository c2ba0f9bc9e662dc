"""A figure whose role the tagger is not sure of is put to the user, with the likely roles as the answers."""

from app.reading.builtin.passage import Passage, Run, Tagged, in_runs, says
from app.reading.lexing.terms import Kind
from app.reading.proposal import Choice, Question
from app.reading.tagger.labels import LABELS, Label
from app.reading.vocabulary import meanings

# A role is taken without asking only if all that would bill something else are together less likely than this.
ROOM_FOR_DOUBT = 0.2
# Calling a sum of money noise takes more evidence, as it would vanish without a trace.
ROOM_TO_DISMISS = 0.1
# A quantity and a rate that need each other vouch for each other.
ROOM_IN_A_PAIR = 0.45
_WORTH_OFFERING = 0.02

_NOT_BILLED = Choice("Not part of this invoice", Label.NONE.value)
_MEANINGS = {
    Label.RATE: "A price for each",
    Label.LUMP_SUM: "A price to bill",
    Label.QUANTITY: "A quantity to bill",
    Label.END_TIME: "When the work ended",
    Label.REPEATS: "It multiplies the quantity",
    Label.BREAK: "Unpaid time",
    Label.UPLIFT: "It multiplies the rate",
    Label.TAX_RATE: "A tax rate",
    Label.DISCOUNT: "A discount",
    Label.DEPOSIT: "Already paid",
}
# What a figure of each kind could be, for when the tagger was sure and a check disagrees.
_POSSIBLE = {
    Kind.MONEY: (Label.LUMP_SUM, Label.DISCOUNT, Label.DEPOSIT),
    Kind.PERCENT: (Label.TAX_RATE, Label.DISCOUNT, Label.LUMP_SUM),
    Kind.DURATION: (Label.QUANTITY, Label.REPEATS, Label.BREAK),
    Kind.NUMBER: (Label.QUANTITY, Label.REPEATS, Label.LUMP_SUM),
}
_SUMS = (Label.LUMP_SUM, Label.DISCOUNT, Label.DEPOSIT)
_CHECKS = (Label.TOTAL, Label.LINE_AMOUNT)


def settle_figures(passage: Passage) -> None:
    figures = [each for each in passage.terms if each.term.is_figure or each.chance(*_MEANINGS) > _least(each)]
    odds = {tagged: _by_effect(passage, tagged) for tagged in figures}
    for tagged in figures:
        tagged.label = max(odds[tagged], key=odds[tagged].__getitem__)
    for tagged in [each for each in figures if odds[each][each.label] < 1 - _room(passage, each)]:
        likeliest = sorted(odds[tagged], key=odds[tagged].__getitem__, reverse=True)[:3]
        _ask(passage, tagged, [label for label in likeliest if odds[tagged][label] > _WORTH_OFFERING])
        # Until it is answered, a sum stays out of the total.
        tagged.label = Label.NONE if tagged.label in _SUMS else tagged.label


def doubt_figure(passage: Passage, tagged: Tagged, *roles: Label) -> None:
    """Asks which of these roles it has; with none given, which of those that its kind allows."""
    if tagged.term.kind not in _POSSIBLE:
        passage.doubt([tagged])
    elif tagged not in passage.answered | passage.in_question:
        _ask(passage, tagged, [*dict.fromkeys(roles or (tagged.label, *_POSSIBLE[tagged.term.kind]))])


def _by_effect(passage: Passage, tagged: Tagged) -> dict[Label, float]:
    """The odds, with roles that do the same to the money pooled under the likeliest of them."""
    idle = [label for label in LABELS if label not in _MEANINGS]
    counts = [Label.QUANTITY, Label.REPEATS]
    pools = [idle + counts] if _counts_for_nothing(passage, tagged) else [idle, counts]
    if all(quantity.term.value == 1 for quantity in _partners(passage, tagged, Label.QUANTITY)):
        pools.append([Label.RATE, Label.LUMP_SUM])
    pools += [[label] for label in _MEANINGS if not any(label in pool for pool in pools)]
    return {max(pool, key=tagged.odds.__getitem__): tagged.chance(*pool) for pool in pools}


def _counts_for_nothing(passage: Passage, tagged: Tagged) -> bool:
    """A count of one, or the 3 of "3 logos for $900 total"."""
    if tagged.term.kind is not Kind.NUMBER:
        return False
    sums = [price for price in _partners(passage, tagged, Label.LUMP_SUM) if price.odds[Label.LUMP_SUM] > 0.9]
    said_so = any(says(passage.around(price, 2, 3), "lump") for price in sums)
    return tagged.term.value == 1 or (said_so and not _partners(passage, tagged, Label.RATE))


def _least(tagged: Tagged) -> float:
    """How likely a role must be before a term that is no figure is taken for one."""
    stands_for_number = tagged.word in meanings("guards", "implied") and tagged.word not in ("a", "an", "both")
    return ROOM_FOR_DOUBT if stands_for_number or tagged.term.kind is Kind.TIME else 0.6


def _partners(passage: Passage, tagged: Tagged, label: Label) -> Run:
    return [other for other in passage.sharing_a_line(tagged) if other.odds[label] > 0.3]


def _room(passage: Passage, tagged: Tagged) -> float:
    if tagged.label not in _MEANINGS:
        could_be_money = tagged.term.kind is not Kind.DURATION and tagged.odds[Label.QUANTITY] < ROOM_TO_DISMISS / 2
        return ROOM_TO_DISMISS if could_be_money else ROOM_FOR_DOUBT
    if tagged.term.kind is Kind.NUMBER and tagged.odds[Label.REPEATS] > 0.5:
        return ROOM_TO_DISMISS
    unsure = tagged.odds[tagged.label] < 1 - ROOM_FOR_DOUBT and tagged.odds[Label.CORRECTED] < ROOM_FOR_DOUBT
    return ROOM_IN_A_PAIR if unsure and _is_vouched_for(passage, tagged) else ROOM_FOR_DOUBT


def _is_vouched_for(passage: Passage, tagged: Tagged) -> bool:
    """Whether a sure rate in its sentence has no other quantity, or a sure quantity no other rate."""
    wanted = {Label.QUANTITY: Label.RATE, Label.RATE: Label.QUANTITY}.get(tagged.label)
    sentence = passage.around(tagged, 20, 20)
    sure = [each for each in sentence if wanted and each.odds[wanted] > 0.9 and passage.link(each, tagged) > 0.5]
    return any(_partners(passage, each, tagged.label) == [tagged] for each in sure)


def _ask(passage: Passage, tagged: Tagged, likely: list[Label]) -> None:
    said = passage.inquiry.quote(tagged.term.span)
    billed = [label for label in likely if label in _MEANINGS]
    checks = [Choice("A total", label.value) for label in likely if label in _CHECKS][:1]
    if billed in ([Label.LUMP_SUM], [Label.RATE], [Label.QUANTITY]) and not checks:
        text = f"Is {said}{_purpose(passage, tagged)} billed?"
        choices = [Choice("Yes", billed[0].value), Choice("No", Label.NONE.value)]
    else:
        text = f"What is “{said}” here?"
        choices = [*(Choice(_MEANINGS[label], label.value) for label in billed), *checks, _NOT_BILLED]
    passage.inquiry.questions.append(Question(_key(passage, tagged), text, tagged.term.span, tuple(choices)))
    passage.in_question.add(tagged)


def _key(passage: Passage, tagged: Tagged) -> str:
    """The figure's own words, and which of its twins it is."""
    said = tagged.term.text.lower()
    twins = sum(other.term.text.lower() == said for other in passage.terms[: tagged.index])
    return f"role:{passage.inquiry.quote(tagged.term.span).lower()}" + (f":{twins + 1}" if twins else "")


def _purpose(passage: Passage, tagged: Tagged) -> str:
    """The " for tickets" of "Is $45 for tickets billed?"."""
    near = [each for each in passage.around(tagged, 6, 6) if each is not tagged and each.odds[Label.DESCRIPTION] > 0.2]
    runs = in_runs([each for each in near if passage.link(each, tagged) > 0.5])
    return f" for {passage.words(max(runs, key=len)).text}" if runs else ""


def apply_answers(passage: Passage) -> None:
    """What the user has said of a figure stands, whichever stage asked."""
    for tagged in passage.terms if any(key.startswith("role:") for key in passage.inquiry.answers) else ():
        answer = passage.inquiry.answers.get(_key(passage, tagged))
        if answer in (*_MEANINGS, *_CHECKS, Label.NONE):
            tagged.settle(Label(answer))
            passage.answered.add(tagged)
            if tagged.label not in _MEANINGS:
                passage.in_question.add(tagged)
