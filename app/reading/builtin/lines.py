"""Builds the lines: each quantity finds its price, and whatever else belongs to a line finds its line."""

from app.domain.quantity import Unit
from app.reading.builtin.figures import as_price, as_quantity
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import RULED_OUT, SURE, Passage, Run, Tagged, says, span_of
from app.reading.lexing.rates import TIME_UNITS
from app.reading.lexing.terms import Form
from app.reading.proposal import Choice
from app.reading.roles import LineReading, Pricing
from app.reading.tagger.labels import Label

_MAYBE_FREE = 0.05
_SURELY_FREE = 0.3


def read_lines(passage: Passage) -> None:
    prices = [*passage.labelled(Label.RATE, Label.LUMP_SUM), *_free_words(passage)]
    used = set()
    for quantity in _quantities(passage):
        price = _price_for(passage, quantity, prices)
        used.add(price)
        _add(passage, quantity, price)
    for price in prices:
        if price not in used:
            _add(passage, None, price)


def _quantities(passage: Passage) -> Run:
    """One for each line. In "3 days, 8 hours a day" it matters little which is the quantity and which its repeats."""
    found: Run = []
    for tagged in sorted(passage.labelled(Label.QUANTITY, Label.REPEATS), key=lambda each: -each.odds[Label.QUANTITY]):
        same_line = any(passage.link(tagged, other) > 0.5 for other in found)
        if not same_line or (tagged in passage.answered and tagged.label is Label.QUANTITY):
            tagged.label = Label.QUANTITY
            found.append(tagged)
        elif tagged.odds[Label.REPEATS] > RULED_OUT or tagged.term.per:
            tagged.label = Label.REPEATS
        else:
            # Two quantities for one line: one may correct the other, or they may add up.
            doubt_figure(passage, tagged)
            tagged.label = Label.NONE
    return sorted(found, key=lambda tagged: tagged.index)


def _free_words(passage: Passage) -> Run:
    """One term for each free line: "threw in a sticker for free" says it twice."""
    kept: Run = []
    zeros = [price for price in passage.labelled(Label.LUMP_SUM, Label.RATE) if not price.term.value]
    for tagged in sorted(passage.terms, key=lambda each: -each.odds[Label.FREE]):
        if tagged.odds[Label.FREE] < _MAYBE_FREE:
            break
        if not says(passage.around(tagged, 2, 2), "free_words"):
            tagged.label = Label.NONE if tagged.label is Label.FREE else tagged.label
            continue
        if not any(
            abs(other.index - tagged.index) < 4 or passage.link(other, tagged) > 0.5 for other in (*kept, *zeros)
        ):
            tagged.label = Label.FREE
            kept.append(tagged)
    return [tagged for tagged in kept if tagged.odds[Label.FREE] > _SURELY_FREE or _wants_free_line(passage, tagged)]


def _wants_free_line(passage: Passage, tagged: Tagged) -> bool:
    around = passage.around(tagged, 5, 2)
    question = f"Should the invoice list something as free here: “{passage.words(around).text}”?"
    answer = passage.inquiry.choose("free", question, span_of(around), [Choice("Yes", "yes"), Choice("No", "no")])
    if answer != "yes":
        passage.in_question.add(tagged)
    return answer == "yes"


def _price_for(passage: Passage, quantity: Tagged, prices: Run) -> Tagged | None:
    links = {price: passage.link(quantity, price) for price in prices}
    likely = sorted((price for price in prices if links[price] > RULED_OUT), key=lambda price: -links[price])
    if not likely:
        return _spare_rate(passage, quantity)
    # A rival that is surely another quantity's price, and far less likely this one's, is no rival.
    rivals = [price for price in likely[1:] if links[price] > 0.5 or not _has_other_quantity(passage, price, quantity)]
    needed = not _has_other_quantity(passage, likely[0], quantity) and links[likely[0]] > 0.5
    only_rate = passage.labelled(Label.RATE) == likely and likely[0].term.per in TIME_UNITS
    if (not rivals and (links[likely[0]] >= SURE or needed or only_rate)) or quantity in passage.in_question:
        return likely[0]
    said = [passage.inquiry.quote(tagged.term.span) for tagged in (quantity, *likely[:3])]
    choices = [*(Choice(words, str(index)) for index, words in enumerate(said[1:])), Choice("Another", "other")]
    answer = passage.inquiry.choose("rate", f"Which price goes with “{said[0]}”?", quantity.term.span, choices)
    return None if answer == "other" else likely[int(answer or 0)]


def _has_other_quantity(passage: Passage, price: Tagged, quantity: Tagged) -> bool:
    return any(
        passage.link(price, other) >= SURE for other in passage.labelled(Label.QUANTITY) if other is not quantity
    )


def _spare_rate(passage: Passage, quantity: Tagged) -> Tagged | None:
    """However far apart, the one quantity with no rate and the one rate with no quantity belong together."""
    rates, quantities = passage.labelled(Label.RATE), passage.labelled(Label.QUANTITY)
    spare_rates = [rate for rate in rates if all(passage.link(rate, each) < 0.5 for each in quantities)]
    spare = [each for each in quantities if all(passage.link(rate, each) < 0.5 for rate in rates)]
    if len(spare_rates) != 1 or spare != [quantity]:
        return None
    # A correction is what carries a figure far from its line; without one, the units must say so.
    corrected = passage.labelled(Label.CORRECTED) and spare_rates[0].term.per not in TIME_UNITS
    return spare_rates[0] if corrected or spare_rates[0].term.per == quantity.term.unit else None


def _add(passage: Passage, quantity: Tagged | None, price: Tagged | None) -> None:
    line = LineReading(factors=[as_quantity(passage, quantity)] if quantity else [])
    line.pricing = _pricing(quantity, price)
    if price:
        line.price = price.term if price.label is Label.FREE else as_price(passage, price)
        line.credit = Form.NEGATIVE in price.term.forms
    passage.anchors[line] = next(tagged for tagged in (quantity, price) if tagged)
    passage.reading.lines.append(line)


def _pricing(quantity: Tagged | None, price: Tagged | None) -> Pricing:
    if price is None or price.label is Label.FREE:
        return Pricing.RATE if price is None else Pricing.FREE
    if price.label is Label.RATE:
        return Pricing.RATE if quantity or price.term.per or price.odds[Label.LUMP_SUM] < RULED_OUT else Pricing.LUMP
    plain_sum = quantity is None or quantity.term.value == 1 or Form.ATTRIBUTIVE in quantity.term.forms
    counted_things = quantity is not None and quantity.term.unit is not Unit.HOURS and price.odds[Label.RATE] < 0.01
    return Pricing.LUMP if plain_sum or counted_things else Pricing.UNCLEAR
