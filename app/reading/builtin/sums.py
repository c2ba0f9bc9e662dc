"""The prices that no quantity claimed: a lump sum, a stated total, a rate that lacks its quantity, or a stray."""

from app.domain.quantity import Unit
from app.reading.builtin.lines import is_narrated, pieces_of
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.builtin.prices import counts_something
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading, Pricing


def read_sums(passage: Passage) -> None:
    for price in passage.open(Kind.MONEY):
        if _is_line_amount(passage, price) or _is_repeated(passage, price):
            continue
        if _is_total(passage, price):
            price.role = Role.TOTAL
            price.near(4, 3).where(lambda piece: piece.has("total")).claim(Role.TOTAL)
            passage.reading.stated_totals.append(price)
        else:
            passage.reading.lines.append(_line_for(passage, price))
    _weigh_evidence(passage)


def _is_line_amount(passage: Passage, price: Piece) -> bool:
    """The $120 of "3 x $40 = $120"."""
    previous = next((piece for piece in price.leftward() if piece.is_figure and piece.role is not Role.NOISE), None)
    owners = [line for line in passage.reading.lines if line.factors and previous in pieces_of(line)]
    if previous is None or len(owners) != 1 or price.per:
        return False
    line, gap = owners[0], passage.between(previous, price)
    words = gap.where(lambda piece: piece.is_content and not piece.has("total", "chatter"))
    product = line.price.value if line.price else 0
    for factor in line.factors:
        product *= factor.value
    words = words.where(lambda piece: piece.role is None)
    said = price.column == "amount" or (gap.says("=", "\t", "→") and not words)
    if not said and (abs(product - price.value) >= 0.01 or words or (gap.has("adding") and not gap.has("total"))):
        return False
    line.stated_amount, price.role = price, Role.TOTAL
    return True


def _is_repeated(passage: Passage, price: Piece) -> bool:
    """A price said again, as in a mail and the reply that quotes it."""
    twins = passage.pieces.where(
        lambda piece: (
            piece.kind is Kind.MONEY and piece.value == price.value and piece.role in (Role.PRICE, Role.ADJUSTMENT)
        )
    )
    again = price.before.word in ("the", "that", "your") or any(
        twin.quoted and twin.row is not price.row for twin in twins
    )
    again = again or any(twin.quoted != price.quoted for twin in twins)
    if twins and again and not price.listed:
        price.role = Role.NOISE
    return price.role is not None


def _own_words(price: Piece) -> Stretch:
    reach = (
        price.row
        if price.listed and len(price.row.open(Kind.MONEY)) == 1 and not price.row.holds(Role.PRICE)
        else price.near(7, 5)
    )
    return reach.where(
        lambda piece: (
            piece.role is None
            and (
                (piece.is_content and not piece.has("total", "chatter", "lump"))
                or piece.kind in (Kind.NUMBER, Kind.DURATION)
            )
        )
    )


def _is_total(passage: Passage, price: Piece) -> bool:
    others = [line for line in passage.reading.lines if line.price] + passage.open(Kind.MONEY).where(
        lambda piece: piece is not price
    )
    if price.per or not others:
        return False
    lead = Stretch([price, *price.lead(7)]) if price.listed else price.near(7, 0)
    if not (lead.has("total") or (price.tail(3).has("total") and price.near(0, 3).has("lump"))):
        return False
    own = _own_words(price)
    if own.where(lambda piece: piece.is_figure):
        return False
    earlier = any(line.price and line.price.start < price.start for line in passage.reading.lines)
    plain = lead.says("total", "subtotal", "altogether", "balance") and not price.lead(12).where(
        lambda piece: piece.is_content and piece.has("work") and piece.role is None
    )
    return (not own.has("work") and earlier and not _completes_item(price)) or (
        plain and not _completes_item(price) and not price.near(0, 4).has("work")
    )


def _completes_item(price: Piece) -> bool:
    """ "..., and 3 banners, $450 total": the words before it name something that has no price yet."""
    for piece in price.leftward():
        if piece.role in (Role.PRICE, Role.TOTAL, Role.TAX, Role.ADJUSTMENT):
            described = piece.role is Role.PRICE
            return not described and False
        if piece.role is None and (
            (piece.kind is Kind.NUMBER and counts_something(piece))
            or (piece.word in ("and", "plus", "also") and piece.tail(4).has("work"))
        ):
            return True
    return False


def _line_for(passage: Passage, price: Piece) -> LineReading:
    price.role = Role.PRICE
    line = LineReading(price, credit=Form.NEGATIVE in price.forms)
    if price.per:
        line.pricing = Pricing.RATE
        return line
    counted = price.near(99, 0)[0].before
    if (
        counted.kind is Kind.DURATION
        and counted.role is None
        and counted.unit is Unit.HOURS
        and counted.clause is price.clause
    ):
        told = Stretch([*passage.between(counted, price), *price.near(0, 4)])
        plain_sum = (
            told.has("lump", "total")
            or (told.says("for") and price.before.word == "for")
            or Form.ATTRIBUTIVE in counted.forms
        )
        if not plain_sum and counted.value > 1 and not is_narrated(counted) and price.value / counted.value < 25:
            counted.role, line.pricing, line.factors = Role.QUANTITY, Pricing.UNCLEAR, [counted]
    return line


def _weigh_evidence(passage: Passage) -> None:
    """A lump sum is a line only where something shows that it is billed."""
    lines = [line for line in passage.reading.lines if line.price and line.price.kind is Kind.MONEY]
    for line in lines:
        price = pieces_of(line)[-1]
        if line.pricing is Pricing.LUMP or not line.factors:
            line.unsure = not _is_billed(price, alone=len(lines) == 1)


def _is_billed(price: Piece, *, alone: bool) -> bool:
    around, sentence = price.near(), price.sentence
    if alone:
        return (
            (not around.has("aside") and not sentence.says("might", "if"))
            or sentence.has("billing")
            or around.has("work")
        )
    if around.has("earlier") and not around.says("as") and not sentence.has("settled") and not around.has("billing"):
        return False
    if price.listed or around.has("billing"):
        return True
    personal = around.has("i_paid") or around.says("my", "me")
    if personal:
        return Stretch(price.rightward()).has("billing") or (around.has("adding_on") and not around.says("my"))
    with_others = len(sentence.where(lambda piece: piece.role is Role.PRICE)) > 1
    chatty = around.says("he", "she", "they", "his", "her", "their", "we", "our", "you") and not around.has("work")
    return (with_others and not chatty) or around.has("adding_on") or _names_work(price) or sentence.has("billing")


def read_free_lines(passage: Passage) -> None:
    for cue in passage.cues("free"):
        if (
            cue[0].role
            or cue[0].zone.name != "BODY"
            or (cue[0].text.istitle() and cue[0].after.text.istitle() and not cue[0].listed)
        ):
            continue
        anchor = cue[-1] if cue[0].lead(1) else cue[0]
        twin = [
            line
            for line in passage.reading.lines
            if line.pricing is Pricing.FREE or (line.price and line.price.value == 0)
        ]
        cue.claim(Role.PRICE)
        if any(_same_gift(line, anchor) for line in twin):
            continue
        anchor.value = anchor.value * 0
        passage.reading.lines.append(LineReading(anchor, Pricing.FREE, list(_given(anchor))))


def _same_gift(line: LineReading, anchor: Piece) -> bool:
    """ "Threw in a sticker sheet for free" has two cues and one gift."""
    earlier = pieces_of(line)[-1]
    if earlier.sentence is anchor.sentence:
        return not (
            anchor.near(6, 0).has("work") and earlier.clause is not anchor.clause and not earlier.word.startswith("in")
        )
    return not anchor.near().has("work")


def _given(anchor: Piece) -> Stretch:
    """The "2 hours" of "2 hours of training at no charge"."""
    reach = anchor.row if anchor.listed else anchor.clause
    given = reach.open(Kind.DURATION, Kind.NUMBER).where(
        lambda piece: piece.kind is Kind.DURATION or counts_something(piece)
    )
    given = given.where(lambda piece: Form.ATTRIBUTIVE not in piece.forms and Form.IMPLIED not in piece.forms)
    given.claim(Role.QUANTITY)
    return Stretch(given[-1:])


def _names_work(price: Piece) -> bool:
    """In its own clause, or in the one that it is tacked on to: "I wrote a jingle too, $275"."""
    bare = not price.near().where(lambda piece: piece.is_content)
    return price.near().has("work") or (bare and price.lead(12).has("work"))
