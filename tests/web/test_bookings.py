import csv
import json
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from urllib.parse import urlsplit

import pytest

from app.api import drafts
from app.api.presenting import present
from app.api.schemas import InvoiceFields
from app.documents.flat import flat_invoice
from app.domain.booking import Booking, Expense
from app.domain.errors import InvalidInput
from app.domain.quantity import Unit
from app.reading.amending import applying, changes
from app.services import drafting, issuing, payments, records, voiding, writing_off
from app.services.bookings import billing, diary, earnings, payouts, roster
from app.services.credits import crediting
from app.services.errors import Conflict, NotFound
from tests.services.steps import at_once
from tests.support.pdf import pdf_text

SHOOT = Booking(date(2026, 3, 1), "USD", Unit.HOURS, Fraction(8), Decimal(150), "Shoot", (Expense("Taxi", 5000),))


def book(actor, client="Acme", **changed):
    return diary.save_booking(actor, client, "Mia", replace(SHOOT, **changed))


def sums(actor, booked):
    [each] = earnings.statements(actor, booked.talent.id)
    return each.earned, each.collected, each.paid_out, each.owed


def test_from_booking_to_payout_and_the_client_sees_no_commission(user, owner, stranger):
    typed = {"client": "Acme", "talent": "Mia", "quantity": "8", "rate": "150"}
    typed |= {"expenses.0.description": "Taxi", "expenses.0.amount": "fifty"}
    page = user.open("/dashboard/bookings").follow("Record a booking").press("Save booking", typed)
    assert "not a figure" in page.error("expenses.0.amount")
    page = page.press("Save booking", {"expenses.0.amount": "50"})
    [booked] = diary.list_bookings(owner).items
    assert "at least one" in page.press("Draft invoice").text
    page = page.press("Draft invoice", {f"booking.{booked.id}": "on"})
    assert "Agency fee, 20% $240.00" in page.text
    invoice_id = diary.get_booking(owner, booked.id).invoice_id
    editor = user.open(f"{page.path}/edit")
    save = next(each.text for each in editor.all("button") if each.text.startswith("Save"))
    editor.press(save, {"lines.0.description": "Lookbook", "discount": "10"})
    record = issuing.issue(owner, invoice_id)
    public = stranger.open(urlsplit(record.public_url).path)
    pdf = next(each.attrs["href"] for each in public.all("a") if "pdf" in each.attrs["href"])
    for seen in (public.response.text, pdf_text(stranger.client.get(pdf).data)):
        assert seen.index("Services") < seen.index("Lookbook") < seen.index("Expenses") < seen.index("Taxi")
        assert not [word for word in ("216.00", "864.00", "ommission", booked.id) if word in seen]
    for sent in (json.dumps(flat_invoice(record.invoice, record.standing)), repr(record.invoice)):
        assert not [word for word in ("216.00", "21600", "864.00", "86400", "ommission") if word in sent]

    payments.mark_paid(owner, invoice_id)
    page = user.open("/dashboard/bookings/talent").follow("Mia")
    assert "is owed 909.00 USD" in page.press("Record payout", {"amount": "9090"}).error("amount")
    page.press("Record payout", {"amount": "900"})
    page = page.press("Record payout", {"amount": "900"})
    assert page.figure("owed") == "Owed $9.00"
    rows = csv.DictReader(user.client.get(f"{page.path}/statement.csv").text.splitlines())
    assert [(row["fee"], row["owed"]) for row in rows] == [("216.00", "909.00"), ("", "-900.00")]
    assert page.press("Reverse").figure("owed") == "Owed $909.00"


@pytest.mark.both_databases
def test_a_booking_is_billed_once_and_its_commission_frozen(owner):
    booked, other = book(owner), book(owner)
    first, second = at_once([lambda: billing.bill_bookings(owner, [booked.id])] * 2)
    assert first.id == second.id
    with pytest.raises(Conflict, match="already on a draft"):
        billing.bill_bookings(owner, [booked.id, other.id])
    for stray in (book(owner, "Globex"), book(owner, currency="EUR")):
        with pytest.raises(InvalidInput, match="An invoice has one"):
            billing.bill_bookings(owner, [other.id, stray.id])
    roster.set_usual_commission(owner, Decimal(30))
    assert [diary.get_booking(owner, each.id).commission for each in (booked, other)] == [20, 30]
    roster.save_talent(owner, "Mia", Decimal(0), talent_id=booked.talent.id)
    assert book(owner, commission=Decimal(5)).commission == 5
    assert not drafting.duplicate(owner, first.id).invoice.content.bill.booking_ids
    assert not drafting.create_draft(owner, first.invoice.content).invoice.content.bill.booking_ids
    drafting.delete_draft(owner, first.id)
    freed = diary.get_booking(owner, booked.id)
    assert (freed.invoice_id, freed.commission) == (None, 0)


def test_the_link_survives_edits_and_goes_with_the_last_line(owner):
    booked = book(owner)
    record = billing.bill_bookings(owner, [booked.id])

    def fee_after(lines):
        drafts.update(owner, record.id, InvoiceFields.model_validate({"lines": lines}))
        return [(each.split.fee, each.split.expenses) for each in billing.divisions(owner, record.id)]

    work, taxi = present(record)["lines"]
    assert fee_after([{"description": each["description"], "rate": "100"} for each in (taxi, work)]) == [(2000, 10000)]
    with pytest.raises(InvalidInput, match="Give its booking_id"):
        fee_after([{"description": "Reworded", "rate": "100"}])
    assert fee_after([work | {"description": "Reworded"}, taxi]) == [(24000, 5000)]
    now = records.get_invoice(owner, record.id)
    amended = applying.apply(now.invoice.content, [changes.Rename(0, "Again"), changes.SetRate(0, Decimal(100))])
    drafting.update_draft(owner, record.id, amended, version=now.version)
    assert billing.divisions(owner, record.id)[0].split.fee == 16000
    assert fee_after([{"description": "Other work", "rate": "100", "booking_id": None}]) == []
    assert diary.get_booking(owner, booked.id).invoice_id is None


def test_the_statement_follows_what_happens_to_the_invoice(owner):
    booked = book(owner)
    invoice_id = issuing.issue(owner, billing.bill_bookings(owner, [booked.id]).id).id
    payments.record_payment(owner, invoice_id, Decimal(625))
    payouts.record_payout(owner, booked.talent.id, Decimal(500), "USD")
    assert sums(owner, booked) == (101000, 50500, 50000, 500)
    writing_off.write_off(owner, invoice_id, "Gone")
    assert earnings.statements(owner, booked.talent.id)[0].written_off == 50500
    writing_off.take_back(owner, invoice_id)
    payments.reverse_payment(owner, invoice_id, payments.list_payments(owner, invoice_id)[0].id)
    assert sums(owner, booked) == (101000, 0, 50000, -50000)
    voiding.void(owner, invoice_id, "Wrong")
    assert sums(owner, booked) == (0, 0, 50000, -50000)
    invoice_id = issuing.issue(owner, billing.bill_bookings(owner, [booked.id]).id).id
    payments.mark_paid(owner, invoice_id)
    crediting.issue_credit(owner, invoice_id, crediting.Wanted("refund", lines={0: Fraction(4)}))
    assert sums(owner, booked) == (53000, 53000, 50000, 3000)


def test_another_account_finds_nothing(owner, outsider):
    booked = book(owner)
    payout = payouts.record_payout(owner, booked.talent.id, Decimal(1), "USD", advance=True)
    for use_case, *arguments in (
        (diary.get_booking, booked.id),
        (diary.delete_booking, booked.id),
        (billing.bill_bookings, [booked.id]),
        (earnings.statement_csv, booked.talent.id),
        (roster.delete_talent, booked.talent.id),
        (payouts.record_payout, booked.talent.id, Decimal(1), "USD"),
        (payouts.reverse_payout, booked.talent.id, payout.id),
    ):
        with pytest.raises(NotFound):
            use_case(outsider, *arguments)
