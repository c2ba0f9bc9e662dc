import pytest

from app.documents.filenames import pdf_filename
from app.domain.party import Party
from tests.documents.samples import invoice


@pytest.mark.parametrize(
    ("number", "client", "name"),
    [
        ("INV-0001", "Acme Corp", "INV-0001-acme-corp.pdf"),
        (None, "Acme Corp", "draft-acme-corp.pdf"),
        (None, "", "draft.pdf"),
        ("../2026/#7", 'Café "Müller"\r\n\\ Söhne', "2026-7-cafe-muller-sohne.pdf"),
        ("7", "Công ty Ánh Dương", "7-cong-ty-anh-duong.pdf"),
        ("7", "北京", "7-bei-jing.pdf"),
        ("7", "삼성 Ltd", "7-samseong-ltd.pdf"),
        ("7", "\u202eשלום", "7-shlvm.pdf"),
        ("7", "***", "7.pdf"),
        ("7", "x" * 200, f"7-{'x' * 60}.pdf"),
    ],
)
def test_filename(number, client, name):
    assert pdf_filename(invoice(number=number, client=Party(client))) == name
