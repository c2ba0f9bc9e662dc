"""Builds the lines: each quantity finds its price, and whatever else belongs to a line finds its line."""

from app.domain.quantity import Unit
from app.reading.builtin.figures import as_price, as_quantity
from app.reading.builtin.gifts import free_words
from app.reading.builtin.hesitation import doubt_figure
from app.reading.builtin.passage import RULED_OUT, SURE, Passage, Run, Tagged, says
from app.reading.lexing.rates import TIME_UNITS
from app.reading.lexing.terms import Form
from app.reading.proposal import Choice
from app.reading.roles import LineReading, Pricing
from app.reading.tagger.labels import Label


def read_lines(passage: Passage) -> None:
    prices, quantities = [*passage.labelled(Label.RATE, Label.LUMP_SUM), *free_words(passage)], _quantities(passage)
    claims = {price: [each for each in quantities if passage.link(price, each) >= SURE] for price in prices}
    spare = _spare_pair(passage, quantities)
    used = set()
    for quantity in quantities:
        price = _price_for(passage, quantity, claims) or spare.get(quantity)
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
        elif tagged.odds[Label.REPEATS] > RULED_OUT or tagged.term.per or _is_one_side(passage, tagged):
            tagged.label = Label.REPEATS
        else:
            # Two quantities for one line: one may correct the other, or they may add up.
            doubt_figure(passage, tagged)
            tagged.label = Label.NONE
    return sorted(found, key=lambda tagged: tagged.index)


def _price_for(passage: Passage, quantity: Tagged, claims: dict[Tagged, Run]) -> Tagged | None:
    """`claims` holds, for each price, the quantities that surely go with it."""
    links = {price: link for price in claims if (link := passage.link(quantity, price)) > RULED_OUT}
    if not links:
        return None
    best, *others = sorted(links, key=links.__getitem__, reverse=True)
    unclaimed = [price for price in links if claims[price] in ([], [quantity])]
    # A price that is surely another quantity's, and far less likely this one's, is no rival.
    rivals = [price for price in others if links[price] > 0.5 or price in unclaimed]
    only_rate = best.term.per in TIME_UNITS and all(price is best or price.label is not Label.RATE for price in claims)
    plain = links[best] >= SURE or (links[best] > 0.5 and best in unclaimed) or only_rate
    if (plain and not rivals) or quantity in passage.in_question:
        return best
    return _ask_for_price(passage, quantity, [best, *others[:2]])


def _ask_for_price(passage: Passage, quantity: Tagged, likely: Run) -> Tagged | None:
    choices = [Choice(passage.inquiry.quote(price.term.span), str(index)) for index, price in enumerate(likely)]
    question = f"Which price goes with “{passage.inquiry.quote(quantity.term.span)}”?"
    answer = passage.inquiry.choose("rate", question, quantity.term.span, [*choices, Choice("Another", "other")])
    return None if answer == "other" else likely[int(answer or 0)]


def _spare_pair(passage: Passage, quantities: Run) -> dict[Tagged, Tagged]:
    """However far apart, the one quantity with no rate and the one rate with no quantity belong together."""
    rates = passage.labelled(Label.RATE)
    spare_rates = [rate for rate in rates if all(passage.link(rate, each) <= RULED_OUT for each in quantities)]
    spare = [each for each in quantities if all(passage.link(rate, each) <= RULED_OUT for rate in rates)]
    if len(spare_rates) != 1 or len(spare) != 1:
        return {}
    # A correction is what carries a figure far from its line; without one, the units must say so.
    corrected = passage.labelled(Label.CORRECTED) and spare_rates[0].term.per not in TIME_UNITS
    return {spare[0]: spare_rates[0]} if corrected or spare_rates[0].term.per == spare[0].term.unit else {}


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


def _is_one_side(passage: Passage, tagged: Tagged) -> bool:
    """Of "14 feet by 20 feet", or of "5 trays with 20 on each"."""
    near = passage.around(tagged, 4, 4)
    pair = [each for each in near if each.label in (Label.QUANTITY, Label.REPEATS)]
    return len(pair) == 2 and (says(passage.between(*pair), "by") or says(passage.around(pair[1], 0, 3), "in_each"))
