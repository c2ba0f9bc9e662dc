from decimal import Decimal

import pytest

from app.documents.letters import wording
from app.domain.party import Party
from app.services import drafting, issuing, payments, printing
from app.services.credits import crediting
from app.services.reminders.drafting import draft_now
from tests.support.builders import bill, draft, line
from tests.support.pdf import pdf_text


@pytest.fixture
def german(owner):
    client = Party("Müller <GmbH>", city="Köln", country="DE")
    content = draft(bill(line("1500"), currency="EUR"), client, language="de")
    return issuing.issue(owner, drafting.create_draft(owner, content).id)


def test_the_pdf_and_the_public_pages_are_in_the_invoice_s_language(app, owner, german):
    def page(part):
        text = app.test_client().get(german.public_url.removesuffix("view") + part).text
        assert '<html lang="de">' in text
        assert "Zum Inhalt springen" in text
        return text

    assert "Rechnungsnummer INV-0001" in pdf_text(printing.current_pdf(owner, german.id).content)
    assert "Zahlungslink nicht verfügbar" in page("pay")
    assert "weist noch 1.500,00\u00a0€ als offen aus" in page("pay?returned=1")
    note = crediting.credit_amount(owner, german.id, Decimal(100), "goodwill")
    assert f"Rechnungskorrektur {note.number}</a> mindert diese Rechnung um 100,00\u00a0€." in page("view")
    assert "Kulanz" in page(f"credit-notes/{note.id}")
    assert "Minderung der Rechnung INV-0001" in page(f"credit-notes/{note.id}")
    payments.mark_paid(owner, german.id)
    assert "Vielen Dank. Es ist nichts zu zahlen." in page("pay")


def test_the_client_s_mail_is_translated_and_the_seller_s_is_not(owner, german):
    matter = wording.Matter(german.invoice, german.standing, german.status, "Studio", "")
    day = german.invoice.invoice_date
    assert wording.usual_subject(matter) == "Rechnung INV-0001 von Studio"
    receipt, notice = wording.receipt(matter, "", 150000, day), wording.payment_notice(matter, "", 150000, day)
    assert (receipt.language, receipt.headline.label) == ("de", "Erhaltener Betrag")
    assert (notice.language, notice.headline.value, notice.facts[1].label) == ("en", "€1,500.00", "Invoice number")
    reminder = draft_now(owner, german.id).letter
    assert reminder.subject.startswith("Zahlungserinnerung zur Rechnung INV-0001")
    assert "noch 1.500,00\u00a0€ offen" in reminder.paragraphs[1]
