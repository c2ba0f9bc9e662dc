from email import message_from_bytes, policy
from io import BytesIO

import pytest
import zxingcpp
from PIL import Image

from app.documents.vietnam.vietqr import vietqr_payload
from app.services import drafting, issuing, timeline, voiding
from app.services.business import update_business
from app.services.mail import by_hand
from app.services.mail.sending import Cover
from tests.api.calls import Caller, answer, problem, refused_field
from tests.support.builders import bill, draft, line, tax
from tests.support.pages import Visitor


@pytest.fixture
def sold(owner):
    seller = {"name": "Sao Mai", "address": "12 Lý Thường Kiệt", "tax_id": "0100233488", "invoice_symbol": "C26TAA"}
    update_business(owner, country="VN", currency="VND", bank_bin="970416", account_number="257678859", **seller)
    charged = bill(line("1000000"), currency="VND", taxes=(tax(10, "VAT"),))
    return issuing.issue(owner, drafting.create_draft(owner, draft(charged)).id)


def test_the_draft_is_downloaded_and_the_result_recorded(user, owner, sold, app, outsider):
    path = f"/dashboard/invoices/{sold.id}"
    page = user.open(path)
    assert "unsigned draft" in page.text
    file = user.client.get(f"{path}/tax-office/xml")
    assert "unsigned-draft.xml" in file.headers["Content-Disposition"]
    assert "UNSIGNED DRAFT" in file.text

    refused = page.press("Record result", {"tax_office.outcome": "accepted", "tax_office.code": "a b"})
    assert (refused.status, refused.value("tax_office.code")) == (422, "a b")
    page.press("Record result", {"tax_office.outcome": "rejected", "tax_office.reason": "<b>Sai MST"})
    for _ in range(2):
        shown = page.press("Record result", {"tax_office.outcome": "accepted", "tax_office.code": "00AB"})
    assert "accepted, with code 00AB" in shown.text
    assert [(event.text, event.note) for event in timeline.timeline(owner, sold.id)[-2:]] == [
        ("Recorded as rejected by the tax office", "<b>Sai MST"),
        ("Recorded as accepted by the tax office, with code 00AB", ""),
    ]
    assert Visitor(app).log_in(outsider).open(f"{path}/tax-office/xml").status == 404

    voiding.void(owner, sold.id, "Wrong client")
    void = user.open(f"{path}/tax-office/xml")
    assert (void.status, "Adjust the invoice with your provider" in void.text) == (409, True)


def test_sellers_elsewhere_see_none_of_it(user, issued):
    assert "Tax office" not in user.open(f"/dashboard/invoices/{issued.id}").text
    assert user.open(f"/dashboard/invoices/{issued.id}/tax-office/xml").status == 409


@pytest.mark.both_databases
def test_through_the_api(app, owner, outsider, sold):
    api, other, path = Caller(app, owner), Caller(app, outsider), f"/invoices/{sold.id}/tax-office"
    assert answer(api.get(path))["result"] is None
    assert "<TgTTTBSo>1100000<" in api.get(f"{path}/xml").text
    assert refused_field(api.post(path, {"outcome": "rejected"})) == "reason"
    accepted = {"outcome": "accepted", "code": "00AB"}
    assert answer(api.post(path, accepted))["result"].items() > accepted.items()
    for response in (other.get(path), other.get(f"{path}/xml"), other.post(path, accepted)):
        problem(response, 404)


def test_vietqr_is_in_the_mail_and_on_the_public_pages(owner, sold, stranger):
    file = by_hand.message_file(owner, sold.id, Cover("ap@acme.example"))
    message = message_from_bytes(file.content, policy=policy.default)
    [picture] = [part for part in message.walk() if part.get_content_type() == "image/png"]
    assert f"cid:{picture['Content-ID'][1:-1]}" in message.get_body(("html",)).get_content()
    [code] = zxingcpp.read_barcodes(Image.open(BytesIO(picture.get_content())))
    assert (code.text, code.ec_level) == (vietqr_payload("970416", "257678859", 1_100_000, "INV-0001"), "M")
    view = sold.public_url.partition(".com")[2]
    for path in (view, view.replace("/view", "/pay")):
        assert "VietQR" in stranger.open(path).text
