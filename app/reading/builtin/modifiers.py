"""What changes a line after its quantity and price are found: repeats, breaks, overtime and corrections."""

from app.reading.builtin.figures import as_quantity, implied_figure, until
from app.reading.builtin.passage import RULED_OUT, SURE, Passage, Tagged
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading
from app.reading.tagger.labels import Label


def read_modifiers(passage: Passage) -> None:
    for tagged in passage.labelled(Label.END_TIME, Label.REPEATS, Label.BREAK, Label.UPLIFT):
        links = _links(passage, tagged)
        if max(links.values(), default=0) < SURE or any(RULED_OUT < link < SURE for link in links.values()):
            passage.doubt([tagged])
        for line in (line for line, link in links.items() if link >= SURE):
            _modify(passage, line, tagged)
    for tagged in passage.labelled(Label.LINE_AMOUNT, Label.CORRECTED):
        owners = [line for line, link in _links(passage, tagged).items() if link > 0.5]
        if len(owners) == 1:
            _modify(passage, owners[0], tagged)
    for line in passage.reading.lines:
        _count_listed_days(line)


def _links(passage: Passage, tagged: Tagged) -> dict[LineReading, float]:
    alone = len(passage.anchors) == 1
    return {line: 1.0 if alone else passage.link(tagged, anchor) for line, anchor in passage.anchors.items()}


def _modify(passage: Passage, line: LineReading, tagged: Tagged) -> None:
    match tagged.label:
        case Label.LINE_AMOUNT:
            line.stated_amount = tagged.term
        case Label.CORRECTED:
            _inherit(line, tagged)
        case Label.UPLIFT:
            line.uplift = implied_figure(passage, tagged)
        case _ if not line.factors:
            passage.doubt([tagged])
        case Label.END_TIME:
            line.factors[0] = until(passage, passage.anchors[line], tagged)
        case Label.BREAK:
            line.breaks.append(as_quantity(passage, tagged))
        case _:
            line.factors.append(as_quantity(passage, tagged))


def _inherit(line: LineReading, old: Tagged) -> None:
    """In "90 minutes, sorry, 75" and "£80 an hour, I mean 85" the correction leaves out what has not changed."""
    was = old.term
    if was.kind is Kind.DURATION and line.factors and line.factors[0].kind is Kind.NUMBER:
        new = line.factors[0]
        new.kind, new.unit = Kind.DURATION, was.unit
        new.value /= 60 if Form.MINUTES in was.forms else 1
    elif was.kind is Kind.MONEY and line.price:
        line.price.currency = line.price.currency or was.currency
        line.price.per = line.price.per or was.per


def _count_listed_days(line: LineReading) -> None:
    """ "Mon, Wed and Fri" multiplies by three, not by one three times."""
    days = [factor for factor in line.factors if factor.when]
    if len(days) > 1:
        days[0].value, days[0].end = days[0].value * len(days), days[-1].end
        line.factors = [factor for factor in line.factors if factor not in days[1:]]
