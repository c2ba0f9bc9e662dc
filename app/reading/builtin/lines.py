"""Pairs each price with what it is for."""

from app.domain.quantity import Unit
from app.reading.builtin import quantities
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.builtin.prices import counts_something, is_year, nouns_after
from app.reading.lexing.rates import EACH, TIME_UNITS, thing
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading, Pricing


def pieces_of(line: LineReading) -> Stretch:
    """A line's figures, its quantity first."""
    return Stretch(term for term in (*line.factors, line.price) if isinstance(term, Piece))


def read_rated_lines(passage: Passage) -> None:
    """Nearest first: a rate takes the quantity beside it before any rate may reach further."""
    for price in passage.open(Kind.MONEY):
        if price.role is None and price.column != "amount":
            _add(passage, price, _beside(passage, price))
    for price in passage.open(Kind.MONEY).where(_is_rate):
        _add(passage, price, _anywhere(passage, price))
    _share_rates(passage)


def _is_rate(price: Piece) -> bool:
    return (
        bool(price.per)
        or price.near(4, 1).has("rate")
        or (price.before.word in ("@", "at") and price.near(4, 0).has("shared"))
    )


def _add(passage: Passage, price: Piece, bases: Stretch) -> None:
    for base in bases:
        base.role = Role.QUANTITY
    for base in bases:
        price.role = Role.PRICE
        line = LineReading(price, Pricing.RATE, [base])
        quantities.take_breaks(passage, line, base)
        quantities.take_repeats(passage, line, base)
        passage.reading.lines.append(line)


def _fits(price: Piece, quantity: Piece) -> bool:
    if quantity.kind is Kind.DURATION:
        if quantities.is_break(quantity):
            return False
        if price.per in TIME_UNITS:
            return quantity.unit == price.per.replace("minutes", "hours")
        return price.per in ("", EACH) or (price.per == "night" and quantity.unit is Unit.DAYS)
    if _is_a_name(quantity):
        return False
    if price.per in TIME_UNITS:
        return (
            quantity.after.has("rate_link") and quantity.after.after is price and not quantity.before.has("weak_label")
        )
    return Form.ATTRIBUTIVE not in quantity.forms or _names(price, quantity)


def _is_a_name(number: Piece) -> bool:
    """2024, or the 4 of "episode 4"."""
    if counts_something(number):
        return False
    return is_year(number) or (number.before.has("weak_label") and not number.after.has("rate_link"))


def mark_sums_of_time(passage: Passage) -> None:
    for duration in passage.open(Kind.DURATION):
        parts = passage.open(Kind.DURATION).where(
            lambda other: other.unit is duration.unit and other is not duration and not other.has("sum_of_time")
        )
        said = duration.near(4, 3).has("total") or duration.lead(2).has("total")
        adds_up = len(parts) > 1 and sum(part.value for part in parts) == duration.value
        repeated = any(part.per or Form.CLOCK in part.forms for part in parts) and all(
            part.index < duration.index for part in parts
        )
        if parts and said and ((len(parts) > 1 and (duration.listed or adds_up)) or repeated) and not duration.per:
            duration.tags.add("sum_of_time")
            duration.role = Role.TOTAL
            passage.reading.stated_totals.append(duration)


def _names(price: Piece, count: Piece) -> bool:
    """Whether the price is per the thing counted: "3 truckloads at $275 a load"."""
    things = [thing(noun.word) for noun in nouns_after(count)]
    if count.per and not things:
        return price.per in {thing(piece.word) for piece in count.lead(2)}
    return bool(price.per) and any(
        each == price.per or (len(price.per) > 3 and each.endswith(price.per)) for each in things
    )


def _segment(price: Piece, *, before: bool) -> Stretch:
    """The open quantities between this price and the next one in its sentence, nearest first."""
    found = Stretch()
    for piece in price.leftward() if before else price.rightward():
        if piece.kind is Kind.MONEY and piece.role in (None, Role.PRICE):
            break
        if piece.role is None and piece.kind in (Kind.NUMBER, Kind.DURATION) and _fits(price, piece):
            found.append(piece)
    return found


def _beside(passage: Passage, price: Piece) -> Stretch:
    before, after = _segment(price, before=True), _segment(price, before=False)
    if price.after.word in ("x", "*") and after and after[0] is price.after.after:
        return Stretch(after[:1])
    if not price.per and not _is_linked(price, before):
        return Stretch()
    if price.per in TIME_UNITS:
        return _worked(Stretch(reversed(before))) or _worked(_own(price, after))
    named = before.where(lambda count: _names(price, count)) or _own(price, after).where(
        lambda count: _names(price, count)
    )
    if named:
        return _coordinated(passage, price, named)
    if before:
        return _coordinated(passage, price, _best_first(price, before))
    return Stretch(_own(price, after)[:1]) if price.per else Stretch()


def _own(price: Piece, after: Stretch) -> Stretch:
    """Quantities after a rate, less any that the next price's clause needs."""
    following = next((piece for piece in price.rightward() if piece.kind is Kind.MONEY and piece.role is None), None)
    if following is None or not (following.per or following.before.has("rate_link")):
        return after
    return after.where(
        lambda piece: (
            piece.clause is not following.clause
            or (piece.clause is price.clause and piece is after[0] and len(after) > 1)
        )
    )


def _is_linked(price: Piece, before: Stretch) -> bool:
    if not before or price.near(2, 3).where(
        lambda piece: piece.has("lump") and piece.word not in ("package", "bundle")
    ):
        return False
    link = price.before.before if price.before.word in ("\t", "(") else price.before
    if link.has("rate_link") or price.near(4, 1).has("rate"):
        return (
            before[0].clause is price.clause
            or before[0].kind is Kind.DURATION
            or counts_something(before[0])
            or link.word != "at"
        )
    # "14 hrs<tab>72.00": a table's row gives quantity, then rate.
    if price.before.word == "\t" and price.before.before in (before[0], *nouns_after(before[0])):
        return True
    return before[0].after.word == "x" and before[0].kind is Kind.NUMBER and before[0].clause is price.clause


def _best_first(price: Piece, before: Stretch) -> Stretch:
    """In "4 lessons of 45 minutes at $30 each" the lessons are counted, not the minutes."""
    counts = before.where(
        lambda piece: (
            piece.kind is Kind.NUMBER
            and (counts_something(piece) or piece.after.kind is Kind.DURATION or piece.after.word == "x")
        )
    )
    nearest = before[0]
    if nearest.kind is Kind.DURATION and counts and not nearest.column:
        describes = Form.MINUTES in nearest.forms or Form.ATTRIBUTIVE in nearest.forms or counts[0].after is nearest
        if (price.per and (counts[0].clause is nearest.clause or nearest.per)) or (
            describes and not price.per and counts[0].clause is nearest.clause
        ):
            return Stretch([counts[0], *before.where(lambda piece: piece.index < counts[0].index)])
    if nearest.kind is Kind.NUMBER and not nearest.column and not nearest.after.has("rate_link") and len(before) > 1:
        # "6 hours on 3 logos at $80", "12 posts for 2 brands at $40"
        outer = before[1]
        if outer.clause is nearest.clause and (
            (outer.kind is Kind.DURATION and not price.per) or not counts_something(nearest)
        ):
            return Stretch(before[1:])
    return before


def _coordinated(passage: Passage, price: Piece, found: Stretch) -> Stretch:
    """The nearest quantity, and those before it that "and" or "all at" puts under the same rate."""
    first = found[0]
    if first.kind is Kind.DURATION:
        return _worked(Stretch(reversed(found.where(lambda piece: piece.unit is first.unit))))
    same = found.where(lambda piece: piece.kind is Kind.NUMBER and (piece is first or counts_something(piece)))
    if len(same) > 1 and (price.near(4, 3).says("all", "both") or all(_names(price, count) for count in same)):
        return Stretch(sorted(same, key=lambda piece: piece.index))
    return Stretch([first])


def is_narrated(duration: Piece) -> bool:
    """Time that is told of and not sold: "2 hours away", "3 weeks ago"."""
    if (
        Form.IMPLIED in duration.forms
        and duration.after.word != "of"
        and not duration.text.lower().startswith(("an", "full", "a full"))
    ):
        return True
    tail = duration.near(0, 3)
    return not duration.listed and (tail.has("elsewhen") or duration.lead(2).has("elsewhen_before"))


def _worked(durations: Stretch) -> Stretch:
    kept = durations.where(lambda piece: not is_narrated(piece))
    if len(kept) > 1:
        kept = kept.where(lambda piece: Form.IMPLIED not in piece.forms or piece.after.word in ("of", "on")) or kept
    return kept or Stretch(durations[-1:] if len(durations) == 1 and Form.IMPLIED in durations[0].forms else ())


def _anywhere(passage: Passage, price: Piece) -> Stretch:
    """A rate that stands apart: "my rate is $90 an hour"."""
    fitting = passage.open(Kind.NUMBER, Kind.DURATION).where(lambda piece: _fits(price, piece))
    if price.per and price.per not in (*TIME_UNITS, EACH):
        named = fitting.where(lambda piece: _names(price, piece))
        return named if all(piece.listed for piece in named) or len(named) == 1 else Stretch()
    if price.per == EACH:
        counts = fitting.where(lambda piece: piece.kind is Kind.NUMBER and counts_something(piece))
        return counts if len(counts) == 1 or all(piece.listed for piece in counts) else Stretch()
    durations = _worked(fitting.where(lambda piece: piece.kind is Kind.DURATION))
    if not price.per and durations:
        unit = Unit.HOURS if any(piece.unit is Unit.HOURS for piece in durations) else durations[0].unit
        durations = durations.where(lambda piece: piece.unit is unit)
    rivals = passage.open(Kind.MONEY).where(lambda piece: piece.per == price.per and _is_rate(piece))
    if len(rivals) > 1:
        return _under_heading(passage, price, durations, rivals)
    together = len({id(piece.sentence) for piece in durations}) == 1 or all(piece.listed for piece in durations)
    return durations if together or price.sentence.has("shared") or all(map(_is_plainly_work, durations)) else Stretch()


def _is_plainly_work(duration: Piece) -> bool:
    return (
        duration.listed
        or Form.CLOCK in duration.forms
        or (duration.near(4, 4).has("work") and not duration.near(3, 3).has("narrative"))
        or (duration.near(3, 2).has("adding") and not duration.near().has("narrative"))
        or any(piece.kind is Kind.DATE for piece in duration.near(3, 2))
    )


def _under_heading(passage: Passage, price: Piece, durations: Stretch, rivals: Stretch) -> Stretch:
    """Several rates apart from their hours: each takes those that share a word with it."""
    from app.reading.builtin.mentions import stems

    own = stems(price.near()) - set().union(*(stems(rival.near()) for rival in rivals if rival is not price))
    return durations.where(lambda piece: own & stems(piece.row if piece.listed else piece.near()))


def _share_rates(passage: Passage) -> None:
    """Time that is left over takes a rate already used, where the text puts it under that rate."""
    for duration in passage.open(Kind.DURATION):
        rated = [line for line in passage.reading.lines if line.factors and line.factors[0].unit is duration.unit]
        prices = {line.price for line in rated if isinstance(line.price, Piece)}
        if duration.role or not prices or is_narrated(duration) or quantities.is_break(duration):
            continue
        if (
            duration.near().has("free")
            or duration.clause.open(Kind.MONEY)
            or (duration.listed and duration.row.open(Kind.MONEY))
        ):
            continue
        same = duration.sentence.has("same_rate")
        earlier = [price for price in prices if price.index < duration.index]
        price = max(earlier or prices, key=lambda piece: piece.index)
        general = len(prices) == 1 and (
            price.near(6, 4).has("shared") or (price.near(6, 0).has("rate") and _is_plainly_work(duration))
        )
        if same or general:
            duration.sentence.where(lambda piece: piece.has("same_rate")).claim(Role.FORMAT)
            _add(passage, price, Stretch([duration]))
