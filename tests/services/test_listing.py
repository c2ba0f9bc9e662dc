from datetime import date

import pytest

from app.domain.errors import InvalidInput
from app.domain.status import Status
from app.domain.terms import Terms
from app.services.business import update_business
from app.services.drafting import create_draft
from app.services.filing import set_archived
from app.services.listing import InvoiceFilter, Sum, dashboard, list_entries, list_invoices
from app.services.payments import mark_paid
from tests.services.steps import issued
from tests.support.builders import bill, draft, line

pytestmark = pytest.mark.both_databases


def found(actor, **wanted):
    return [entry.client_name for entry in list_entries(actor, InvoiceFilter(**wanted)).items]


def test_the_dashboard_sums_each_currency_apart_and_leaves_drafts_out(owner):
    create_draft(owner, draft(bill(deposit=100)))
    issued(owner, draft(bill(currency="EUR", deposit=2500)))
    issued(owner, draft(terms=Terms.on(date(2026, 3, 2))))
    set_archived(owner, issued(owner, draft(terms=Terms.on(date(2026, 3, 1)))).id, archived=True)
    mark_paid(owner, issued(owner).id, date(2026, 2, 28))
    board = dashboard(owner)
    assert board.outstanding == [Sum("EUR", 7500, 1), Sum("USD", 20000, 2)]
    assert board.overdue == [Sum("USD", 10000, 1)]
    assert board.paid_this_month == [Sum("EUR", 2500, 1)]


def test_filters(owner):
    create_draft(owner, draft(client="Draft"))
    late = issued(owner, draft(client="Late", invoice_date=date(2026, 1, 5)))
    mark_paid(owner, issued(owner, draft(client="Paid")).id)
    set_archived(owner, issued(owner, draft(client="Filed")).id, archived=True)
    assert found(owner) == ["Paid", "Late", "Draft"]
    assert found(owner, archived=True) == ["Filed"]
    assert found(owner, unpaid=True, archived=None) == ["Filed", "Late"]
    assert found(owner, status=Status.OVERDUE) == found(owner, client_id=late.client_id) == ["Late"]
    assert found(owner, dated_from=date(2026, 1, 5), dated_to=date(2026, 1, 5)) == ["Late"]
    assert found(owner, client_id="\0") == []


def test_an_undated_draft_is_found_under_the_date_that_the_list_shows(owner):
    update_business(owner, timezone="Asia/Tokyo")
    create_draft(owner, draft())
    [entry] = list_entries(owner, InvoiceFilter()).items
    assert entry.dated == date(2026, 3, 3)
    assert found(owner, dated_from=entry.dated, dated_to=entry.dated) == ["Acme"]
    assert found(owner, dated_to=date(2026, 3, 2)) == found(owner, dated_from=date(2026, 3, 4)) == []
    with pytest.raises(InvalidInput, match="check the year"):
        found(owner, dated_from=date.min)


def test_search_ignores_case_and_accents_and_takes_wildcards_as_text(owner):
    issued(owner, draft(bill(line("77.5", description="100% cotton")), client="Café Ünal", po_number="PO-9"))
    create_draft(owner, draft(client="Globex"))
    for search in ("CAFE unal", "inv-0001", "po-9", "77.50", "%", "cotton café"):
        assert found(owner, search=search) == ["Café Ünal"], search
    assert found(owner, search="_") == found(owner, search="globex cotton") == []


def test_pages_neither_skip_nor_repeat_when_an_invoice_arrives_between_them(owner):
    ids = [create_draft(owner, draft()).id for _ in range(4)]
    first = list_invoices(owner, InvoiceFilter(), size=2)
    create_draft(owner, draft())
    second = list_invoices(owner, InvoiceFilter(), first.next, size=2)
    assert [record.id for record in first.items + second.items] == ids[::-1]
    assert second.next is None


def test_bad_paging_is_refused(owner):
    for search, after, size in [("", None, 0), ("", None, 201), ("", "a\0", 5), ("\0", None, 5), ("x" * 201, None, 5)]:
        with pytest.raises(InvalidInput):
            list_entries(owner, InvoiceFilter(search), after, size)
