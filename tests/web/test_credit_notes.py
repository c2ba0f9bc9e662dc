from decimal import Decimal

from app.services.credits import notes
from app.services.credits.crediting import credit_amount
from tests.support.pages import Visitor


def review(user, invoice, **typed):
    page = user.open(f"/dashboard/invoices/{invoice.id}").follow("New credit note")
    return page.press("Review credit note", {"reason": "goodwill"} | typed)


def test_the_figures_come_first_and_a_double_click_credits_once(user, owner, issued, stranger, app, outsider):
    page = review(user, issued, scope="lines", **{"lines.0.quantity": "0.25"})
    assert page.figure("due_after") == "Due afterwards$75.00"
    assert notes.notes_on(owner, issued.id) == []
    page.press("Issue credit note")
    shown = page.press("Issue credit note")
    assert shown.figure("total") == "Total credit $25.00"
    assert len(notes.notes_on(owner, issued.id)) == 1
    assert "CN-0001" in user.open("/dashboard/credit-notes").text

    cover = {name: shown.value(name) for name in ("csrf_token", "subject", "message")}
    cover |= {"to": "ap@acme.example", "then": "download"}
    eml = user.client.post(f"{shown.path}/send", data=cover, headers={"Sec-Fetch-Site": "same-origin"})
    assert (eml.mimetype, b"CN-0001-acme.pdf" in eml.data) == ("message/rfc822", True)
    public = stranger.open(issued.public_url.partition(".com")[2]).follow("Credit note CN-0001")
    assert public.figure("total") == "Total credit $25.00"
    assert stranger.client.get(f"{public.path}/pdf").data.startswith(b"%PDF")
    other = Visitor(app).log_in(outsider)
    assert [other.open(path).status for path in (page.path, shown.path, f"{shown.path}/pdf")] == [404] * 3


def test_a_refusal_keeps_what_was_typed(user, owner, issued):
    page = review(user, issued, scope="all", amount="30", note="Late")
    assert (page.status, page.value("note")) == (422, "Late")
    assert "You typed an amount" in page.error("amount")

    page = review(user, issued, scope="all", note="Late")
    credit_amount(owner, issued.id, Decimal(10), "refund")
    stale = page.press("Issue credit note")
    assert (stale.status, stale.value("note")) == (409, "Late")
    assert len(notes.notes_on(owner, issued.id)) == 1
