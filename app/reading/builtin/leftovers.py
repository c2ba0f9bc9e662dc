"""The last look: whatever no stage explained, and could change the money, becomes a question."""

from app.domain.quantity import Unit
from app.reading.builtin.lines import is_narrated, pieces_of
from app.reading.builtin.mentions import lines_named
from app.reading.builtin.passage import Passage, Piece, Role, Stretch, Zone
from app.reading.builtin.prices import counts_something, is_year, nouns_after
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading, Pricing

_BILLED = (Role.PRICE, Role.QUANTITY)


def find_unpriced_quantities(passage: Passage) -> None:
    """Time or a count that is put forward like the billed lines, and has no price."""
    for figure in passage.open(Kind.DURATION, Kind.NUMBER):
        if figure.role is None and _lacks_price(passage, figure):
            figure.role = Role.QUANTITY
            passage.reading.lines.append(LineReading(None, Pricing.RATE, [figure]))


def _has_lump_sum(figure: Piece, lines: list[LineReading]) -> bool:
    reach = figure.row if figure.listed else figure.sentence
    for line in lines:
        price = pieces_of(line)[-1] if line.price else None
        if price and line.pricing is not Pricing.RATE and price in reach:
            first, last = sorted((figure.index, price.index))
            between = Stretch(piece for piece in reach if first < piece.index < last)
            joined = between.says("plus", "+", "and", "also") and not price.near(4, 4).has("lump")
            if not between.holds(*_BILLED) and not (
                joined and (figure.index > price.index or price.near().has("work"))
            ):
                return True
    return False


def _lacks_price(passage: Passage, figure: Piece) -> bool:
    lines = passage.reading.lines
    if (Form.ATTRIBUTIVE in figure.forms and lines) or _has_lump_sum(figure, lines):
        return False
    if figure.kind is Kind.NUMBER and (
        not counts_something(figure) or is_year(figure) or figure.before.has("weak_label")
    ):
        return figure.column == "quantity"
    if (figure.kind is Kind.DURATION and is_narrated(figure)) or (
        Form.IMPLIED in figure.forms and figure.after.word != "of"
    ):
        return False
    if not any(line.price for line in lines):
        return figure.unit is Unit.HOURS or figure.near(4, 4).has("work", "billing")
    if figure.listed:
        return (
            not figure.row.holds(*_BILLED, Role.CLIENT)
            and (figure.row[0].role is Role.FORMAT or figure.unit is Unit.HOURS)
        ) or (figure.unit is Unit.HOURS and figure.lead(2).has("adding_on"))
    hourly = any(factor.unit is figure.unit for line in lines for factor in line.factors) and figure.unit is not None
    lead = figure.near(4, 0)
    added = lead.has("adding_on") or (
        figure.before.word in ("and", ",") and figure.sentence.holds(Role.PRICE) and not figure.near().has("narrative")
    )
    if figure.kind is Kind.DURATION:
        sold = figure.after.word in ("of", "on") or figure.near(3, 3).has("work")
        return (hourly and (sold or not figure.near().has("narrative"))) or (added and sold)
    return added and nouns_after(figure).has("work", "measure") and not _is_told(figure)


def _is_told(count: Piece) -> bool:
    """A count inside a story has a verb after it: "and 3 windows were stuck"."""
    return count.near(0, 6).says("were", "was", "are", "is", "had", "have", "showed", "turned", "came")


def find_unpriced_items(passage: Passage) -> None:
    """ "Plus the parts", "price to follow", or a bullet with nothing after it."""
    if not passage.reading.lines:
        return
    for row in passage.rows:
        bulleted = row[0].role is Role.FORMAT and row[0].word not in (">", "\t") and row[0].zone is Zone.BODY
        beside_lines = any(
            piece.row[0].word == row[0].word for line in passage.reading.lines for piece in pieces_of(line)
        )
        words = row.open(Kind.WORD)
        if (
            bulleted
            and beside_lines
            and words
            and all(piece.role in (None, Role.FORMAT, Role.NOISE) for piece in row)
            and words.has("work")
            and not row.has("not_billed")
        ):
            _add_unpriced(passage, words)
    for cue in passage.cues("unpriced"):
        if _leaves_price_open(passage, cue):
            _add_unpriced(passage, _item_near(cue[0]) or cue)
    for cue in (*passage.cues("to_charge"), *passage.cues("also_did")):
        if _adds_unpriced_work(passage, cue):
            _add_unpriced(passage, _item_near(cue[0]) or cue)
    for cue in passage.cues("adding_on"):
        item = cue[-1].near(0, 6).open(Kind.WORD)
        priced = cue[0].clause.holds(
            *_BILLED, Role.TAX, Role.ADJUSTMENT, Role.DESCRIPTION, Role.DOUBT, Role.TOTAL, Role.TERMS
        )
        if not priced and _is_added_item(cue, item) and not lines_named(item, passage.reading.lines):
            _add_unpriced(passage, item.where(lambda piece: piece.is_content and not piece.has("chatter")))


def _is_added_item(cue: Stretch, item: Stretch) -> bool:
    if (
        not item.has("work", "goods")
        or cue[0].sentence.has("not_billed", "free", "inclusive")
        or cue[0].zone is not Zone.BODY
    ):
        return False
    return (
        cue.says("plus", "+", "add")
        or (cue[0].sentence.has("billing") and not cue[0].sentence.holds(Role.PRICE))
        or (cue.says("also") and cue[0].near(2, 2).says("did", "i", "theres", "ive"))
    )


def _leaves_price_open(passage: Passage, cue: Stretch) -> bool:
    clause, sentence = cue[0].clause, cue[0].sentence
    if cue[0].zone is not Zone.BODY:
        return False
    if cue.has("rate", "billing") or cue.says("amount", "cost"):
        priced = clause.holds(Role.PRICE) or (
            sentence.holds(Role.PRICE)
            and not sentence.open(Kind.WORD).where(lambda piece: piece.has("work") and piece.clause is clause)
        )
        agreed = cue.says("same", "agreed", "usual", "normal", "standard", "regular") and not sentence.open(
            Kind.WORD
        ).has("work")
        return not priced and not agreed
    if cue.says("tbd", "tbc", "tba", "?", "confirmed", "determined", "priced"):
        return not clause.has("due", "po", "client_label") and not clause.says("name", "date", "address")
    return Stretch([*cue[-1].rightward()][:10]).has("money_word") or clause.has("money_word")


def _item_near(cue: Piece) -> Stretch:
    return Stretch(
        cue.sentence.open(Kind.WORD).where(lambda piece: piece.has("work") and not piece.has("unpriced", "billing"))[:1]
    )


def _add_unpriced(passage: Passage, words: Stretch) -> None:
    if words and not any(
        line.price is None and pieces_of(line) and pieces_of(line)[0].sentence is words[0].sentence
        for line in passage.reading.lines
    ):
        words[0].sentence.open(Kind.WORD).where(lambda piece: piece.has("unpriced", "adding_on")).claim(Role.DOUBT)
        if not words[0].sentence.holds(Role.DESCRIPTION) or words[0].role is None:
            words.claim(Role.DESCRIPTION)
            passage.reading.lines.append(LineReading(description=passage.words(words)))


def find_work_without_figures(passage: Passage) -> None:
    """With no figure at all, the question can still name the work."""
    if not passage.reading.lines:
        work = passage.open(Kind.WORD).where(lambda piece: piece.has("work") and piece.zone is Zone.BODY)
        if work and passage.pieces.has("billing"):
            passage.reading.lines.append(
                LineReading(description=passage.words(work.where(lambda piece: piece.index - work[0].index < 2)))
            )


def find_unexplained(passage: Passage) -> None:
    for figure in passage.open(Kind.PERCENT):
        passage.doubt(Stretch([figure]))
    for number in passage.open(Kind.NUMBER):
        if _may_be_money(number):
            passage.doubt(Stretch([number]))
    for cue in passage.cues("risky"):
        if _touches_money(cue):
            passage.doubt(cue)
    for cue in (*passage.cues("discount"), *passage.cues("deposit")):
        if _lacks_figure(passage, cue):
            passage.doubt(cue, "amount")


def _may_be_money(number: Piece) -> bool:
    if is_year(number) or number.before.has("weak_label") or Form.ATTRIBUTIVE in number.forms:
        return False
    if counts_something(number):
        return (
            nouns_after(number).has("crew")
            and number.clause.holds(Role.QUANTITY)
            and number.sentence.says("each", "apiece")
        )
    multiplies = number.before.word in ("x", "*") or number.after.word in ("x", "times")
    priced = (
        number.value >= 10
        and number.near(2, 3).has("work", "billing", "adding_on")
        and not number.clause.holds(Role.PRICE)
        and not number.after.text.istitle()
    )
    return number.sentence.holds(*_BILLED) and (multiplies or priced)


def _touches_money(cue: Stretch) -> bool:
    first = cue[0]
    if first.zone is not Zone.BODY or (
        first.after.role is Role.DESCRIPTION
        and first.word in ("double", "triple", "split", "cap", "overtime", "minimum")
    ):
        return False
    if first.word in ("each", "apiece", "per"):
        return first.clause.holds(Role.PRICE) and not first.clause.where(lambda piece: piece.per == "each")
    return (
        first.clause.holds(*_BILLED)
        or first.clause.has("billing", "money_word")
        or (first.sentence.holds(Role.PRICE) and len(first.clause) <= 6)
    )


def _lacks_figure(passage: Passage, cue: Stretch) -> bool:
    if (
        not cue.says("discount", "deposit")
        or cue[0].near(3, 0).says("no", "without", "not", "never", "any")
        or cue[0].zone is not Zone.BODY
    ):
        return False
    return not (passage.reading.discounts if cue.says("discount") else passage.reading.deposits)


def _adds_unpriced_work(passage: Passage, cue: Stretch) -> bool:
    """ "I also snaked the drain, so put that on", after the last price."""
    later = Stretch(passage.pieces[cue[-1].index :])
    sentence = cue[0].sentence
    if later.holds(*_BILLED) or cue[0].zone is not Zone.BODY or sentence.has("not_billed", "free", "inclusive"):
        return False
    if cue.has("also_did"):
        return not later.has("not_billed", "inclusive") and Stretch(cue[-1].rightward()).open(Kind.WORD).has("work")
    return not sentence.holds(*_BILLED, Role.TAX, Role.ADJUSTMENT, Role.TERMS) and sentence.open(Kind.WORD).has("work")
