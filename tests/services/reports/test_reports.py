from datetime import date, timedelta
from decimal import Decimal

import pytest
from sqlalchemy import insert, select

from app.domain.ageing import Scale
from app.domain.errors import InvalidInput
from app.domain.periods import Interval
from app.domain.terms import Terms
from app.services import business, drafting, filing, payments, voiding
from app.services.credits.crediting import credit_amount
from app.services.reports import ageing, client_statement, gaps, monthly, register, sales, tax
from app.store import counters
from app.store.counters import Counted
from app.store.tables import PaymentRow
from tests.services.steps import issued
from tests.support import builders
from tests.support.builders import bill, draft, line
from tests.support.pdf import pdf_pages


def test_each_bucket_ends_on_its_day(owner):
    due = date(2026, 3, 2)
    filing.set_archived(owner, issued(owner, draft(terms=Terms(0))).id, archived=True)
    drafting.create_draft(owner, draft(invoice_date=due))
    wanted = {Scale.SHORT: (0, 1, 14, 15, 30, 31, 60, 61), Scale.LONG: (0, 1, 30, 31, 60, 61, 90, 91)}
    for scale, days in wanted.items():
        found = [ageing.ageing(owner, due + timedelta(days=late), scale).totals["USD"] for late in days]
        assert [each.amounts.index(10000) for each in found] == [0, 1, 1, 2, 2, 3, 3, 4]
    assert ageing.ageing(owner, due - timedelta(days=1)).totals == {}


@pytest.mark.both_databases
def test_a_later_void_or_credit_leaves_the_past_alone(owner, clock):
    taxed = draft(bill(taxes=(builders.tax("20", "VAT"),)))
    kept, wrong = issued(owner, taxed), issued(owner, taxed)
    march = date(2026, 3, 1), date(2026, 3, 31)

    def of_march():
        return ageing.ageing(owner, march[1]), *(
            report(owner, *march) for report in (monthly.monthly_summary, tax.tax_by_rate, sales.dso)
        )

    before = of_march()
    clock.advance(days=31)
    voiding.void(owner, wrong.id, "Twice")
    credit_amount(owner, kept.id, Decimal(30), "goodwill")
    payments.record_payment(owner, kept.id, Decimal(100))
    assert of_march() == before
    assert before[-1].currencies["USD"].days == Decimal("31.0")

    april = monthly.monthly_summary(owner).months["USD"][-1]
    assert (april.opening, april.flows.voided, april.closing, april.outstanding, april.credit) == (
        24000,
        12000,
        -1000,
        0,
        1000,
    )
    lines = tax.tax_by_rate(owner, interval=Interval.QUARTER).lines["USD"]
    assert [(each.period, each.base, each.tax.invoiced) for each in lines] == [
        ("2026-Q1", 20000, 4000),
        ("2026-Q2", -12500, -2500),
    ]

    pages, after = [], None
    for _ in range(3):
        page = register.register(owner, after=after, size=1).page
        pages, after = pages + page.items, page.next
    assert [(each.number, each.tax) for each in pages] == [("INV-0001", 2000), ("INV-0002", 2000), ("CN-0001", -500)]
    assert after is None


@pytest.mark.both_databases
def test_lost_numbers_are_found_and_a_chosen_start_is_not_one(owner):
    def skip(kind, series, to):
        with owner.writing() as books:
            counters.set_to(books.session, books.account.id, kind, series, to)

    business.update_business(owner, first_number=100)
    first = issued(owner)
    credit_amount(owner, first.id, Decimal(1), "goodwill")
    assert [(each.first, each.gaps) for each in gaps.check_numbers(owner)] == [(100, ()), (1, ())]

    skip(Counted.INVOICE_NUMBERS, "INV-{N}", 102)
    issued(owner)
    skip(Counted.INVOICE_NUMBERS, "INV-{N}", 104)
    business.update_business(owner, number_pattern="Z-{NN}")
    skip(Counted.INVOICE_NUMBERS, "Z-{N}", 1)
    issued(owner)
    skip(Counted.CREDIT_NOTE_NUMBERS, "lost", 2)
    assert {each.name: each.gaps for each in gaps.check_numbers(owner)} == {
        "INV-{N}": ((101, 102), (104, 104)),
        "Z-{N}": ((1, 1),),
        "Credit notes": ((2, 2),),
    }


def test_a_long_statement_runs_over_pages_and_leaves_out_mistakes(owner, monkeypatch):
    record = issued(owner, draft(bill(line("500")), "<b>Müller</b>"))
    payments.reverse_payment(owner, record.id, payments.record_payment(owner, record.id, Decimal(77)).payment.id)
    with owner.writing() as books:
        like = books.session.execute(select(PaymentRow.__table__).filter_by(reverses_id=None)).one()._asdict()
        books.session.execute(insert(PaymentRow), [like | {"id": f"p{index}", "amount": 100} for index in range(30)])
    first, second = pdf_pages(client_statement.statement_pdf(owner, record.client_id).content)
    assert all(text in first for text in ("<b>Müller</b>", "Opening balance $0.00", "$470.00", "Page 1 of 2"))
    assert second.startswith("Date Reference Details Amount Balance, USD")
    assert "Closing balance $470.00" in second
    assert "$77.00" not in first + second

    monkeypatch.setattr(client_statement, "MOST_LINES", 30)
    with pytest.raises(InvalidInput, match="shorter period"):
        client_statement.client_statement(owner, record.client_id)
