from decimal import Decimal

import pytest

from app.jobs.worker import work_off
from app.services.credits import mailing, notes
from app.services.credits.crediting import credit_amount
from app.services.mail.allowance import DailyLimitReached
from app.services.mail.sending import Cover
from tests.support.smtp import text_of


@pytest.mark.parametrize("overrides", [{"mails_a_day": 1}], indirect=True)
def test_a_credit_note_goes_once_with_its_frozen_pdf_and_counts_towards_the_limit(owner, invoice, runtime, mailbox):
    note = credit_amount(owner, invoice.id, Decimal(30), "goodwill")
    for _ in range(2):
        mailing.send_note(owner, invoice.id, note.id, Cover())
    work_off(runtime)

    (message,) = mailbox.messages
    assert (message.recipients, message["Subject"]) == (["ap@acme.example"], "Credit note CN-0001 from Studio North")
    assert "Amount credited: $30.00" in text_of(message)
    assert "Still due on the invoice: $70.00" in text_of(message)
    assert next(message.iter_attachments()).get_content() == notes.note_pdf(owner, invoice.id, note.id).content
    with pytest.raises(DailyLimitReached):
        mailing.send_note(owner, invoice.id, note.id, Cover())
