import pytest

from app.services import drafting, filing, issuing, payments
from tests.support.builders import bill, draft, line


@pytest.fixture
def books(owner, clock):
    def issue(client, rate, currency="USD"):
        record = drafting.create_draft(owner, draft(bill(line(rate), currency=currency), client))
        return issuing.issue(owner, record.id).id

    clock.advance(days=-40)
    issue("Late", "10")
    clock.advance(days=40)
    issue("Müller", "200", "EUR")
    payments.mark_paid(owner, issue("Prompt", "3000"))
    filing.set_archived(owner, issue("Shelved", "5"), archived=True)
    drafting.create_draft(owner, draft(client="Maybe"))


def clients_in(page):
    return [cell.text for cell in page.all("td") if "client" in cell.attrs.get("class", "")]


def test_the_dashboard_never_adds_currencies(user, books):
    assert [each.text for each in user.open("/dashboard").all("section")[:3]] == [
        "Outstanding €200.00 1 invoice $15.00 2 invoices",
        "Overdue $10.00 1 invoice",
        "Paid this month $3,000.00 1 payment",
    ]


def test_filters_and_search(user, books):
    wanted = {
        "": {"Late", "Müller", "Prompt", "Maybe"},
        "view=drafts": {"Maybe"},
        "view=unpaid": {"Late", "Müller", "Shelved"},
        "view=overdue": {"Late"},
        "view=paid": {"Prompt"},
        "view=archived": {"Shelved"},
        "search=muller": {"Müller"},
        "to=2026-02-01": {"Late"},
        "search=nobody": set(),
    }
    assert {query: set(clients_in(user.open(f"/dashboard/invoices?{query}"))) for query in wanted} == wanted
    assert "year, month and day" in user.open("/dashboard/invoices?from=soon").error("from")


def test_paging_keeps_the_search(user, owner):
    for name in ["Other", *(f"Acme {number}" for number in range(26))]:
        drafting.create_draft(owner, draft(client=name))
    first = user.open("/dashboard/invoices?search=acme")
    assert (len(clients_in(first)), clients_in(first.follow("Next page"))) == (25, ["Acme 0"])


@pytest.mark.parametrize("path", ["/dashboard", "/dashboard/invoices", "/dashboard/clients"])
def test_an_empty_page_leads_to_the_first_invoice(user, path):
    assert user.open(path).follow("Describe your work").path == "/dashboard/invoices/new"
