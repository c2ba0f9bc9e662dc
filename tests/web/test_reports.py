import csv
from decimal import Decimal

import pytest

from app.services import drafting, payments
from app.services.credits.crediting import credit_amount
from app.services.reports import catalogue
from tests.api.calls import Caller, answer, refused_field
from tests.services.steps import issued
from tests.support.builders import bill, draft, line, tax
from tests.support.pages import Visitor

NAME = "=Acme()"
REPORTS = [*catalogue.REPORTS, "register"]


@pytest.fixture
def late(owner, clock):
    """$120, credited $12, and ten days overdue. Beside it €200, overpaid by €5, and an old draft."""
    clock.advance(days=-40)
    record = issued(owner, draft(bill(taxes=(tax("20", "@VAT"),)), NAME))
    drafting.create_draft(owner, draft(client="Maybe"))
    clock.advance(days=40)
    credit_amount(owner, record.id, Decimal(12), "goodwill")
    payments.record_payment(owner, issued(owner, draft(bill(line("200"), currency="EUR"), "Müller")).id, Decimal(205))
    return record


def test_each_report_on_screen_as_csv_and_as_json(app, owner, user, late):
    wanted = {
        "ageing": (
            f"{NAME} $0.00 $108.00",
            f"USD,'{NAME},0.00,108.00,0.00,0.00,0.00,108.00,0.00",
            {"days_1_14": "108.00"},
        ),
        "monthly": (
            "Mar 2026 $120.00",
            "EUR,2026-03,0.00,200.00,0.00,0.00,205.00,0.00,-5.00,0.00,5.00,0",
            {"month": "2025-04"},
        ),
        "tax": ("2026-Q1 @VAT 20% $90.00", "USD,2026-Q1,'@VAT,20,90.00,20.00,0.00,2.00,18.00", {"tax": "18.00"}),
        "dso": ("90.0 $108.00 $108.00 90", "EUR,0.0,0.00,200.00,90", {"dso": "90.0"}),
        "top-clients": (f"{NAME} $108.00 100%", f"USD,'{NAME},108.00,100.0,0.00,0.00", {"client": NAME}),
        f"statements/{late.client_id}": (
            "Closing balance $108.00",
            "USD,2026-03-02,CN-0001,Credit note for INV-0001,-12.00,108.00",
            {"balance": "0.00"},
        ),
        "register": (
            "No gaps in the numbers",
            f"USD,CN-0001,2026-03-02,'{NAME},credit_note,-10.00,-2.00,-12.00",
            {"total": "120.00"},
        ),
    }
    api = Caller(app, owner)
    for path, (text, row, fields) in wanted.items():
        page = user.open(f"/dashboard/reports/{path}")
        assert (text in page.text, "Maybe" in page.text) == (True, False), page.text
        download = user.client.get(f"/dashboard/reports/{path}?format=csv")
        assert row.split(",") in list(csv.reader(download.text.splitlines())), download.text
        body = answer(api.get(f"/reports/{path}"))
        assert fields.items() <= (body.get("items") or body["currencies"][0]["rows"])[0].items()
    assert [each["missing"] for each in answer(api.get("/reports/gaps"))["series"]] == [0, 0]
    assert user.open("/dashboard/reports").follow("Statements").follow(NAME).status == 200
    assert user.client.get(f"/dashboard/reports/statements/{late.client_id}?format=pdf").data.startswith(b"%PDF")
    assert api.get(f"/reports/statements/{late.client_id}/pdf").data.startswith(b"%PDF")

    first = answer(api.get("/reports/monthly?limit=10"))
    rest = answer(api.get(first["next"].partition("/api")[2]))
    assert ([row["month"] for row in rest["currencies"][0]["rows"]], rest["next"]) == (["2026-02", "2026-03"], None)


def test_an_outsider_sees_nothing(app, outsider, stranger, late):
    visitor, api = Visitor(app).log_in(outsider), Caller(app, outsider)
    for name in REPORTS:
        assert "Nothing to report" in visitor.open(f"/dashboard/reports/{name}").text
    theirs = f"/reports/statements/{late.client_id}"
    assert {
        visitor.open(f"/dashboard{theirs}?format=pdf").status,
        api.get(theirs).status_code,
        api.get(f"{theirs}/pdf").status_code,
    } == {404}
    assert stranger.open("/dashboard/reports/ageing?format=csv").path == "/login"


def test_a_wrong_choice_is_named(app, owner, user):
    api = Caller(app, owner)
    wrong = {
        "ageing?as_of=soon": "as_of",
        "ageing?as_of=0001-01-01": "as_of",
        "ageing?buckets=wide": "buckets",
        "ageing?after=x": "after",
        "monthly?from=2026-03-02&to=2026-03-01": "from",
        "monthly?from=1990-01-01": "from",
        "dso?to=0001-01-01": "to",
        "tax?by=week": "by",
        "top-clients?top=0": "top",
        "register?after=9": "after",
    }
    for query, field in wrong.items():
        page = user.open(f"/dashboard/reports/{query}")
        assert (page.status, bool(page.error(field)), refused_field(api.get(f"/reports/{query}"))) == (422, True, field)


def test_the_dashboard_charts_one_currency_and_lists_what_waits(user, late):
    page = user.open("/dashboard")
    for text in (
        "1 invoice overdue",
        "1 invoice overpaid",
        "1 draft older",
        "Mar 2026 -$12.00 $0.00",
        "1–14 days $108.00",
    ):
        assert text in " ".join(
            " ".join(each.text for each in row.content if not isinstance(each, str))
            for row in page.all("tr") + page.all("li")
        )
    assert "You also hold €5.00 of client credit" in page.follow("EUR").text


def test_a_new_users_dashboard_has_neither(user, owner):
    issued(owner)
    assert [each.text for each in user.open("/dashboard").all("h2")] == [
        "Outstanding",
        "Overdue",
        "Paid this month",
        "Recent invoices",
    ]
