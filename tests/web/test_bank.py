from io import BytesIO

from app.services.records import get_invoice
from tests.support.pages import Visitor
from tests.support.statements import invoice, statement

ODD = "Kiedy,Ile,Kto,Po co"


def upload(user, content):
    return user.post(
        "/dashboard/bank",
        {"csrf_token": user.open("/dashboard/bank").value("csrf_token"), "file": (BytesIO(content), "m.csv")},
    )


def test_an_upload_is_summed_up_and_a_transfer_split_by_hand(user, owner):
    first, second = invoice(owner), invoice(owner, "80")
    page = upload(user, statement("150.00,<b>Jo</b>,Thanks", "-5.00,Shop,Tea", "lots,X,Y"))
    assert "2 new rows: 1 to settle, 1 going out." in page.text
    assert "1 row could not be read" in page.text
    assert "<b>Jo</b>" in page.text
    assert "Tea" not in page.text.split()

    typed = {"parts.0.invoice": "INV-0001", "parts.1.invoice": "INV-0002", "parts.1.amount": "60"}
    page = page.follow("Pick or split").press("Book", typed)
    assert (page.status, page.value("parts.1.amount")) == (422, "60")
    assert "Only $50.00" in page.error("parts.1.amount")
    page = page.press("More invoices").press("Book", {"parts.1.amount": ""})
    assert "Nothing left to settle" in page.text
    assert [get_invoice(owner, each.id).standing.balance for each in (first, second)] == [0, 3000]

    page = page.follow("Matched 1").press("Undo").press("Not a client payment")
    assert "back in the queue" in page.follow("Set aside 1").press("Back to the queue").text
    assert get_invoice(owner, first.id).standing.balance == 10000
    assert upload(user, b"\0\1\2").error("file")


def test_columns_are_mapped_once_after_a_preview(app, user, owner, outsider):
    record = invoice(owner)
    page = upload(user, statement("100.00,Acme,INV-0001", header=ODD))
    assert Visitor(app).log_in(outsider).open(page.path).status == 404
    assert page.press("Preview", {"date": "0"}).error("amount")
    page = page.press("Preview", {"date": "0", "amount": "1", "payer": "2"})
    assert "$100.00" in page.text
    page = page.press("Import", {"reference": "3"})
    assert get_invoice(owner, record.id).standing.balance == 10000, "a changed choice is previewed first"
    assert "1 matched" in page.press("Import").text

    page = upload(user, statement("9.00,Jo,", header=ODD))
    assert "1 to settle" in page.text
    page.follow("Statements").press("Forget the columns that I chose")
    assert "Which column is which?" in upload(user, statement("8.00,Jo,", header=ODD)).text
