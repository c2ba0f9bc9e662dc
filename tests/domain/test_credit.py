from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from app.domain import credit
from app.domain.bill import Discount
from app.domain.credit_note import draw_up_credit
from app.domain.credit_terms import Reason, read_reason
from app.domain.errors import InvalidInput
from app.domain.invoice import Look, draw_up
from app.domain.party import Party
from app.domain.totals import calculate, check_billable
from tests.domain.strategies import bills
from tests.support.builders import bill, draft, line, tax

TODAY = date(2026, 3, 2)
parts = st.builds(Fraction, st.integers(1, 12), st.just(12))
steps = st.lists(
    st.integers(1, 3) | parts | st.dictionaries(st.integers(0, 5), st.none() | parts, min_size=1), max_size=6
)


def invoice_of(charged):
    return draw_up(draft(charged), TODAY, Party("Studio"), Look())


def note_for(invoice, notes, wanted=None):
    share = credit.left_of(invoice, notes)
    if wanted is not None:
        share = (credit.by_lines if isinstance(wanted, dict) else credit.by_amount)(invoice, share, wanted)
    return draw_up_credit(invoice, share, Reason.REFUND, "", TODAY)


def check_adds_up(note):
    totals, charged = note.totals, note.content.bill
    afresh = calculate(charged)
    assert [each.amount for each in afresh.lines] == [each.amount for each in totals.lines]
    assert (afresh.subtotal, afresh.discount) == (totals.subtotal, totals.discount)
    assert 0 < totals.total == totals.subtotal - totals.discount + (0 if charged.tax_inclusive else totals.tax)
    for each in totals.taxes:
        assert abs(each.amount - each.base * Fraction(each.tax.percent) / 100) <= 4
        if not charged.tax_inclusive:
            bearers = [priced for priced in totals.lines if each.tax in charged.taxes_on(priced.line)]
            assert each.base == sum(priced.amount - priced.discount for priced in bearers)
    if all(len(charged.taxes_on(each)) == 1 for each in charged.lines):
        assert sum(each.base for each in totals.taxes) == totals.net


def check_reversal(charged, wishes):
    invoice, notes = invoice_of(charged), []
    try:
        check_billable(charged, invoice.totals)
    except InvalidInput:
        assume(False)
    lines = [each.line for each in invoice.totals.lines]
    for wish in [*wishes, None]:
        if not (left := credit.left_of(invoice, notes).total):
            break
        if isinstance(wish, dict):
            chosen = {at % len(lines): part and part * lines[at % len(lines)].quantity for at, part in wish.items()}
            try:
                notes.append(note_for(invoice, notes, chosen))
            except InvalidInput:
                continue
        else:
            amount = wish and min(left, max(1, int(wish * left) if isinstance(wish, Fraction) else wish))
            notes.append(note_for(invoice, notes, amount))
            assert notes[-1].totals.total == (amount or left)
        check_adds_up(notes[-1])
        for had, whole in zip(credit.left_of(invoice, notes).portions, invoice.totals.lines, strict=True):
            assert min(0, whole.amount) <= had.amount <= max(0, whole.amount)
    assert sum(note.totals.net for note in notes) == invoice.totals.net
    for charged_tax in invoice.totals.taxes:
        taken = [each for note in notes for each in note.totals.taxes if each.tax == charged_tax.tax]
        assert sum(each.amount for each in taken) == charged_tax.amount
        assert sum(each.base for each in taken) == charged_tax.base


@given(bills(), steps)
def test_any_credits_that_add_up_to_the_invoice_reverse_it_exactly(charged, wishes):
    check_reversal(charged, wishes)


@pytest.mark.exhaustive
@settings(max_examples=1000)
@given(bills(), steps)
def test_many_more_sequences_of_credits(charged, wishes):
    check_reversal(charged, wishes)


def test_worked_examples():
    lines = line("100", "10", taxes=(tax("19"),)), line("50", "4", taxes=(tax("7"),))
    invoice = invoice_of(bill(*lines, discount=Discount(percent=Decimal(10))))
    for wanted, expected in (
        (None, (120000, 12000, [1260, 17100], 126360)),
        (12636, (10800, 0, [126, 1710], 12636)),
        ({0: Fraction(5, 2)}, (25000, 2500, [4275], 26775)),
        ({1: None}, (20000, 2000, [1260], 19260)),
    ):
        totals = note_for(invoice, [], wanted).totals
        assert (totals.subtotal, totals.discount, [each.amount for each in totals.taxes], totals.total) == expected


def test_refusals_name_their_cause():
    vat = (tax("20"),)
    invoice = invoice_of(bill(line("100", "2", taxes=vat), line("-50", taxes=vat), line("500")))
    for wanted, cause in (
        (0, "above zero"),
        (68001, "Only 680.00 USD"),
        ({}, "at least one line"),
        ({3: None}, "no line 4"),
        ({0: Fraction(3)}, "on line 1 is 2"),
        ({0: Fraction(-1)}, "above zero"),
        ({1: None}, "above zero"),
        ({0: None}, "negative line"),
    ):
        with pytest.raises(InvalidInput, match=cause):
            note_for(invoice, [], wanted)
    with pytest.raises(InvalidInput, match=r"Only 250\.00 USD is left to credit on line 3"):
        note_for(invoice, [note_for(invoice, [], 34000)], {2: Fraction(1)})


def test_a_reason_in_other_words_becomes_the_note():
    assert read_reason("Billing error", " Twice ") == (Reason.BILLING_ERROR, "Twice")
    assert read_reason("Late delivery", "Sorry") == (Reason.OTHER, "Late delivery\nSorry")
    for lacking in (" ", "other"):
        with pytest.raises(InvalidInput):
            read_reason(lacking, "")
