"""The downloads, from the pages and from the API."""

from decimal import Decimal
from io import BytesIO

from pypdf import PdfReader

from app.domain.party import Party
from app.services import business, drafting, issuing, payments, voiding
from app.services.credits.crediting import credit_amount
from app.services.records import get_invoice
from tests.api.calls import Caller, problem
from tests.support.builders import bill, draft, tax
from tests.support.en16931 import texts
from tests.support.pages import Visitor
from tests.support.pdf import pdf_text


def issue(owner, *taxes, country="FR"):
    content = draft(bill(currency="EUR", taxes=taxes, deposit=1000), Party("Acme", country=country))
    return issuing.issue(owner, drafting.create_draft(owner, content).id)


def test_invoices_and_credit_notes_download_as_issued_for_their_owner_alone(app, user, owner, outsider):
    business.update_business(owner, name="Studio Nord", country="DE", tax_id="DE136695976")
    invoice = issue(owner, tax("19"))
    note = credit_amount(owner, invoice.id, Decimal("11.90"), "goodwill")
    payments.mark_paid(owner, invoice.id)
    api, other_api, other = Caller(app, owner), Caller(app, outsider), Visitor(app).log_in(outsider)
    at = f"/invoices/{invoice.id}"
    for path, due in ((at, "109.00"), (f"{at}/credit-notes/{note.id}", "11.90")):
        page, files = user.client.get(f"/dashboard{path}").text, {}
        for kind in ("ubl", "cii", "factur-x"):
            assert f"/dashboard{path}/{kind}" in page
            files[kind] = api.get(f"{path}/{kind}").data
            assert user.client.get(f"/dashboard{path}/{kind}").data == files[kind]
            problem(other_api.get(f"{path}/{kind}"), 404)
            assert other.open(f"/dashboard{path}/{kind}").status == 404
        assert texts(files["ubl"], "PayableAmount") == texts(files["cii"], "DuePayableAmount") == [due]
        assert PdfReader(BytesIO(files["factur-x"])).attachments["factur-x.xml"] == [files["cii"]]
        assert due in pdf_text(files["factur-x"]).replace(",", ".")


def test_refusals_give_their_reasons_and_issue_nothing(app, user, owner, stored):
    api = Caller(app, owner)
    problem(api.get(f"/invoices/{stored.id}/ubl"), 409)
    assert get_invoice(owner, stored.id).invoice.number is None

    business.update_business(owner, name="Northlight", country="US")
    assert "E-invoice" not in user.open(f"/dashboard/invoices/{issue(owner, country='US').id}").text
    at = f"/invoices/{(stacked := issue(owner, tax('5'), tax('7'))).id}"
    reasons = problem(api.get(f"{at}/factur-x"), 422)["questions"]
    assert len(reasons) == 2
    assert all(reason in user.open(f"/dashboard{at}").text for reason in reasons)
    assert user.client.get(f"/dashboard{at}/ubl").location.endswith(stacked.id)

    voiding.void(owner, (void := issuing.issue(owner, stored.id)).id, "Sent twice")
    assert "is void" in problem(api.get(f"/invoices/{void.id}/cii"), 409)["detail"]
