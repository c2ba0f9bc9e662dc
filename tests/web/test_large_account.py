"""What keeps a large account quick, shown at small sizes. The timings are in benchmarks/speed."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Bill, Line
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.services.accounts import sign_up
from app.services.drafting import create_draft
from app.store import register
from app.store.register import InvoiceFilter
from benchmarks.speed._books import PASSWORD, seed
from benchmarks.speed._visiting import Visitor


def test_a_page_makes_as_many_queries_in_a_larger_account(runtime):
    counts = []
    for invoices in (400, 1200):
        owner = sign_up(runtime, f"books{invoices}@example.com", PASSWORD, plan=Plan.PRO, verified=True)
        seed(owner, invoices, clients=invoices // 20)
        visitor = Visitor(owner)
        counts.append({name: visitor.queries(page) for name, page in visitor.pages().items()})
    assert counts[0] == counts[1]


def test_the_latest_with_a_word_are_the_same_whether_or_not_the_last_month_holds_them(owner):
    seed(owner, 300, clients=3)
    work = Draft(Bill("USD", (Line("Consulting", Fraction(1), Unit.HOURS, Decimal(95)),)), Party("Acme"))
    undated = create_draft(owner, work).id
    with owner.reading() as books:

        def latest(wanted, places):
            rows = register.ranked(books.session, books.account.id, wanted, books.today, "latest", "USD", places)
            return [row.number or row.id for row in rows]

        common = InvoiceFilter(search="consulting")
        assert latest(common, range(3)) == [undated, "INV-0300", "INV-0299"]
        for places in range(5), range(5, 10), range(10, 15), range(298, 303):
            assert latest(common, places) == latest(replace(common, search=""), places)
