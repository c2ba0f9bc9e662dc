from app.services.quotes import drafts
from app.services.quotes.records import get_quote
from tests.support.builders import draft
from tests.support.pages import Visitor


def test_a_draft_is_edited_issued_and_declined(user, owner, stranger):
    quote = drafts.create_quote(owner, draft())
    editor = user.open("/dashboard/quotes").follow("Draft").follow("Edit")
    refused = editor.press("Save draft", {"lines.0.rate": "250", "expires": "2026-01-01"})
    assert (refused.status, refused.value("lines.0.rate")) == (422, "250")
    page = refused.press("Save draft", {"expires": "2026-04-10"}).press("Change", {"text": "10% off"})
    assert page.figure("total") == "Total $225.00"
    page = page.press("Issue and copy link")
    cover = {name: page.value(name) for name in ("csrf_token", "version", "subject", "message")}
    eml = user.client.post(f"{page.path}/send", data=cover | {"to": "ap@acme.example", "then": "download"})
    assert b"Q-0001-acme.pdf" in eml.data

    public = stranger.open(get_quote(owner, quote.id).public_url.partition(".com")[2])
    headers = public.response.headers
    assert (headers["Referrer-Policy"], headers["X-Robots-Tag"]) == ("no-referrer", "noindex, nofollow")
    assert "Set-Cookie" not in headers
    assert stranger.open(public.path.replace("/view", "/answer?outcome=accepted")).status == 405
    assert "has been declined" in public.press("Decline").text
    assert public.press("Accept quote").status == 409

    page = user.open(page.path).press("Mark accepted")
    assert page.press("Invoice it whole").path == page.press("Invoice it whole").path


def test_an_outsider_finds_no_quote(app, owner, outsider):
    path, other = f"/dashboard/quotes/{drafts.create_quote(owner, draft()).id}", Visitor(app).log_in(outsider)
    form = {"csrf_token": other.open("/dashboard/quotes").value("csrf_token")}
    assert {other.open(path + end).status for end in ("", "/pdf", "/edit")} == {404}
    steps = ("edit", "amend", "issue", "send", "outcome", "invoice", "delete")
    assert {other.post(f"{path}/{step}", form).status for step in steps} == {404}
