from app.services.recurring import proposing, viewing
from tests.api.calls import Caller, answer, problem
from tests.support.pages import Visitor

LIST = "/dashboard/invoices/recurring"
TEXT = "Bill Acme $2,000 on the 1st of every month for the {month} retainer"


def test_a_sentence_is_proposed_confirmed_changed_and_ended(app, user, owner, outsider):
    proposal = user.open(LIST).press("Preview", {"text": TEXT})
    assert "April retainer" in proposal.text
    reworded = proposal.press("Set up recurring invoice", {"text": TEXT.replace("1st", "5th")})
    assert "Monthly, on the 5th" in reworded.text
    assert viewing.list_recurrences(owner).items == []
    page, _ = (reworded.press("Set up recurring invoice") for _ in range(2))
    [own] = viewing.list_recurrences(owner).items
    assert "$2,200.00" in page.press("Change", {"text": "make it $2,200"}).text
    assert "has passed" in page.press("Save schedule", {"start": "2020-01-01"}).error("start")
    assert "Ended" in page.press("Pause").press("Resume").press("End for good").text
    assert Visitor(app).log_in(outsider).open(f"{LIST}/{own.id}").response.status_code == 404


def test_a_line_may_be_the_period_alone(owner):
    proposed = proposing.propose(owner, "Bill Acme $2,000 on the 1st of every month for {month}")
    first = proposing.first_invoice(owner, proposed, proposed.schedule)
    assert [line.description for line in first.invoice.content.bill.lines] == ["April"]


def test_a_proposal_leads_back_to_a_single_invoice(user, owner):
    proposal = user.open(LIST).press("Preview", {"text": TEXT.replace("{month} ", "")})
    draft = proposal.press("Make just one invoice instead")
    assert "Issue and download" in draft.text
    assert "$2,000.00" in draft.text
    assert viewing.list_recurrences(owner).items == []


def test_an_invoice_is_made_recurring(user, owner, issued):
    user.open(f"/dashboard/invoices/{issued.id}").follow("Make recurring").press("Set up recurring invoice")
    assert str(viewing.list_recurrences(owner).items[0].upcoming[0]) == "2026-04-02"
    assert "like this one" in user.open(f"/dashboard/invoices/{issued.id}/recur").press("Replace its content").text


def test_the_api(app, owner, outsider, stored):
    api = Caller(app, owner)
    own = answer(api.post("/recurring", {"text": TEXT}), 201)
    at = f"/recurring/{own['id']}"
    assert (own["total"], own["next_dates"][0]) == ("2000.00", "2026-04-01")
    assert answer(api.post(f"{at}/content/{stored.id}"))["total"] == "100.00"
    assert [answer(api.post(f"{at}/{step}"))["state"] for step in ("pause", "resume")] == ["paused", "active"]
    assert (len(answer(api.get("/recurring"))["items"]), answer(api.get(f"{at}/runs"))["items"]) == (1, [])
    problem(Caller(app, outsider).get(at), 404)
