from dataclasses import replace
from datetime import date

import pytest

from app.domain.status import Status
from app.domain.terms import Terms
from app.services import business, drafting
from app.services.records import get_invoice
from tests.support.builders import bill, draft, line, tax
from tests.support.pdf import pdf_text


def show(user, record):
    return user.open(f"/dashboard/invoices/{record.id}")


def test_downloading_issues_and_then_sends_the_pdf_once(user, stored):
    page = show(user, stored).press("Issue and download")
    assert page.all("h1")[0].text == "INV-0001"
    pdf = user.client.get(page.response.headers["Refresh"].removeprefix("0; url="))
    assert pdf.headers["Content-Disposition"] == "attachment; filename=INV-0001-acme.pdf"
    assert "Total $100.00" in pdf_text(pdf.data)
    assert "Refresh" not in show(user, stored).response.headers


def test_a_preview_does_not_issue(user, owner, stored):
    assert "DRAFT" in pdf_text(user.client.get(f"/dashboard/invoices/{stored.id}/pdf?inline=1").data)
    assert get_invoice(owner, stored.id).status is Status.DRAFT


def test_a_double_click_issues_once(user, stored):
    page = show(user, stored)
    numbers = [page.press("Issue and copy link", {"name": "Juniper"}).all("h1")[0].text for _ in range(2)]
    assert numbers == ["INV-0001", "INV-0001"]


def test_only_the_draft_that_was_seen_is_issued(user, owner, stored):
    page = show(user, stored)
    drafting.update_draft(owner, stored.id, draft(bill(line("900"))), version=stored.version)
    refused = page.press("Issue and download", {"name": "Juniper"})
    assert (refused.status, refused.figure("total"), refused.value("name")) == (409, "Total $900.00", "Juniper")
    assert get_invoice(owner, stored.id).status is Status.DRAFT


def test_missing_details_are_typed_beside_the_invoice_and_saved_by_issuing(user, owner):
    record = drafting.create_draft(owner, draft(client=""))
    details = {"name": "Juniper", "address": "12 Alder Street", "payment_instructions": "By bank"}
    refused = show(user, record).press("Issue and download", details)
    assert "Name the client" in refused.error("client.name")
    assert ("Nothing was changed" in refused.text, business.get_profile(owner).business.name) == (True, "")
    refused.press("Issue and download", {"client.name": "Acme"})
    invoice = get_invoice(owner, record.id).invoice
    assert (invoice.number, invoice.seller.name, invoice.content.client.name) == ("INV-0001", "Juniper", "Acme")
    assert invoice.content.payment_instructions == "By bank"


def test_a_country_that_changes_the_total_is_shown_before_issue(user, owner):
    record = drafting.create_draft(owner, draft(bill(line("140"), taxes=(tax("5"), tax("9.975")))))
    page = show(user, record).press("Issue and download", {"country": "CA"})
    assert (page.status, page.figure("total")) == (409, "Total US$160.97")
    assert page.press("Issue and download").all("h1")[0].text == "INV-0001"


def test_a_warning_can_be_passed(user, owner):
    page = show(user, drafting.create_draft(owner, replace(draft(), terms=Terms.on(date(2026, 1, 1)))))
    assert "The due date is before the invoice date." in page.text
    assert "Overdue" in page.press("Issue and copy link").text


def test_a_payment_is_marked_and_reversed(user, owner, issued):
    assert "future" in show(user, issued).press("Mark paid", {"paid_on": "2026-03-03"}).error("paid_on")
    paid = show(user, issued).press("Mark paid")
    assert "Paid in full" in paid.text
    assert "PAID" not in pdf_text(user.client.get(f"/dashboard/invoices/{issued.id}/pdf-as-issued").data)
    assert "Reversed" in paid.press("Reverse").text
    assert get_invoice(owner, issued.id).standing.balance == 10_000


def test_filing(user, owner, stored):
    page = show(user, stored).press("Save notes", {"internal_notes": "Call\nJo"}).press("Archive")
    record = get_invoice(owner, stored.id)
    assert (record.internal_notes, record.archived) == ("Call\nJo", True)
    page = page.press("Restore")
    assert not get_invoice(owner, stored.id).archived
    copies = {page.press("Duplicate").path for _ in range(2)}
    assert (len(copies), business.get_profile(owner).quota.used) == (1, 2)
    assert "Draft deleted" in page.press("Delete for good").text
    assert show(user, stored).status == 404


def test_notes_from_two_tabs_do_not_silently_overwrite_each_other(user, owner, stored):
    first, second = show(user, stored), show(user, stored)
    first.press("Save notes", {"internal_notes": "Call\nJo"})
    clash = second.press("Save notes", {"internal_notes": "Pays late"})
    assert (clash.status, clash.value("internal_notes"), "“Call Jo”" in clash.text) == (409, "Pays late", True)
    assert get_invoice(owner, stored.id).internal_notes == "Call\nJo"
    clash.press("Save notes")
    assert get_invoice(owner, stored.id).internal_notes == "Pays late"


def test_an_issued_invoice_is_not_edited_or_deleted_from_an_old_tab(user, stored):
    page = show(user, stored)
    page.press("Issue and copy link")
    assert page.press("Delete for good").status == 409
    assert "can no longer be changed" in page.follow("Edit").text


def test_replacing_the_link_ends_the_old_one(user, stranger, issued):
    link = show(user, issued).press("Replace the link").all(id="public-link")[0].value
    assert (stranger.open(issued.public_url).status, stranger.open(link).status) == (404, 200)


@pytest.mark.parametrize(("overrides", "said"), [({}, False), ({"base_url": "http://127.0.0.1:8000"}, True)])
def test_the_page_says_why_a_local_link_is_not_in_the_pdf(user, issued, said):
    assert ("left out of the PDF" in show(user, issued).text) is said
