from contextlib import suppress
from io import BytesIO

from app.domain.plans import Plan
from app.services import business, drafting
from app.services.errors import QuotaReached
from app.services.items import keeping, templates
from app.services.quotes.records import list_quotes
from tests.support.builders import draft, new_owner
from tests.support.pages import Visitor

NEW, ITEMS = "/dashboard/invoices/new", "/dashboard/items"
RETAINER = "Bill Acme $2,000 on the 1st of every month for the retainer"


def test_an_item_is_saved_and_prices_a_description(user, owner):
    refused = user.open(f"{ITEMS}/new").press("Save item", {"name": "Logo package", "rate": "lots"})
    assert refused.error("rate")
    assert "$400.00" in refused.press("Save item", {"rate": "400"}).text
    preview = user.open(NEW).press("Preview", {"text": "2 logo packages for Acme"})
    assert "from your price list" in preview.text
    assert preview.press("Create draft").figure("total") == "Total $800.00"
    user.open(ITEMS).follow("Logo package").press("Delete it")
    assert keeping.list_items(owner) == []


def test_a_file_is_imported_or_refused_with_its_cause(user):
    for content, said in {
        b"Name,Price\nLogo,400\n": "1 item added",
        b"Name,Colour\nLogo,red\n": "called Price",
    }.items():
        form = {"csrf_token": user.csrf_token, "file": (BytesIO(content), "items.csv")}
        assert said in user.post(f"{ITEMS}/import", form).text


def test_a_template_is_offered_once_there_is_one(app, user, owner, outsider, stored):
    assert "template" not in user.open(NEW).text
    for said in ("Saved as “Usual”", "called “Usual” already"):
        assert said in user.open(f"/dashboard/invoices/{stored.id}").press("Save template", {"name": "Usual"}).text
    made = user.open(NEW).follow("Usual").press("Create draft", {"client": "Globex"})
    assert "Globex" in made.text
    assert made.figure("total") == user.open(f"/dashboard/invoices/{stored.id}").figure("total")
    other = Visitor(app)
    other.log_in(outsider)
    assert other.open(f"/dashboard/templates/{templates.list_templates(owner)[0].id}").status == 404


def test_a_quote_is_made_once_even_at_the_quota(app, runtime):
    owner, user = new_owner(runtime, Plan.FREE), Visitor(app)
    with suppress(QuotaReached):
        for _ in range(100):
            drafting.create_draft(owner, draft())
    user.log_in(owner)
    preview = user.open(NEW).press("Preview", {"text": "Quote Acme 3 hours of design at $100, valid for 14 days"})
    assert "Quoted total $300.00" in preview.text
    for _ in range(2):
        assert "Valid until" in preview.press("Create quote").text
    assert len(list_quotes(owner).items) == 1


def test_a_rhythm_leads_to_a_proposal_or_to_just_one_invoice(user, owner):
    preview = user.open(NEW).press("Preview", {"text": RETAINER})
    assert "Monthly, on the 1st" in preview.text
    proposal = preview.press("Review schedule")
    assert (proposal.status, business.get_profile(owner).quota.used) == (200, 0)
    assert "$2,000.00" in proposal.text
    assert preview.press("Make just one invoice").figure("total") == "Total $2,000.00"
