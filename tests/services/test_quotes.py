from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import pytest

from app.domain.bill import Discount
from app.domain.instalments import Part
from app.domain.plans import Plan
from app.jobs.worker import work_off
from app.services import drafting, issuing, voiding
from app.services.credits.crediting import credit_amount
from app.services.describing import QuestionsOpen
from app.services.errors import AlreadyIssued, Conflict, QuotaReached
from app.services.mail.allowance import DailyLimitReached
from app.services.mail.sending import Cover
from app.services.quotes import answering, drafts, mailing
from app.services.quotes.converting import invoice_quote
from app.services.quotes.from_text import quote_from_text
from app.services.quotes.issuing import issue_quote, quote_pdf
from app.services.quotes.records import get_quote
from tests.support.builders import bill, draft, line, new_owner, tax
from tests.support.pdf import pdf_text
from tests.support.smtp import mailbox as mailbox
from tests.support.smtp import text_of


@pytest.fixture
def overrides(mailbox):
    return mailbox.settings | {"mails_a_day": 1}


@pytest.fixture
def quote(owner):
    """$1,350 net and $211.50 tax."""
    lines = line("1000"), line("500", taxes=(tax("7"),))
    charged = bill(*lines, taxes=(tax("20"),), discount=Discount(percent=Decimal(10)))
    return issue_quote(owner, drafts.create_quote(owner, draft(charged, payment_instructions="Pay to 123")).id)


def token_of(quote):
    return quote.public_url.split("/")[-2]


def test_words_make_a_quote_at_the_quota_and_only_issuing_takes_a_number(runtime):
    free = new_owner(runtime, plan=Plan.FREE)
    for _ in range(Plan.FREE.invoices_a_month):
        drafting.create_draft(free, draft())
    with pytest.raises(QuestionsOpen):
        quote_from_text(free, "Quote Acme for a logo")
    drafts.delete_quote(free, quote_from_text(free, "Quote Acme $1 for a pin").id)
    made = quote_from_text(free, "Quote Acme $500 for a logo, valid for 14 days")
    assert (made.document.content.client.name, made.expires) == ("Acme", date(2026, 3, 16))
    assert drafts.amend_quote(free, made.id, "valid for a week").expires == date(2026, 3, 9)
    assert drafts.amend_quote(free, made.id, "10% off, valid for 2 days").document.totals.total == 45000
    assert [issue_quote(free, made.id).document.number for _ in range(2)] == ["Q-0001"] * 2
    with pytest.raises(AlreadyIssued):
        drafts.amend_quote(free, made.id, "20% off")
    with pytest.raises(QuotaReached):
        invoice_quote(free, made.id, Part.WHOLE)
    assert get_quote(free, made.id).status == "open"


def test_it_is_mailed_once_answered_once_and_the_seller_is_told(owner, quote, runtime, mailbox, clock):
    for _ in range(2):
        mailing.send_quote(owner, quote.id, Cover("ap@acme.example"))
    with pytest.raises(DailyLimitReached):
        mailing.send_quote(owner, quote.id, Cover("boss@acme.example"))
    work_off(runtime)
    clock.advance(days=30)
    for _ in range(2):
        answering.answer_by_link(runtime, token_of(quote), "accepted")
    with pytest.raises(Conflict):
        answering.answer_by_link(runtime, token_of(quote), "declined")
    work_off(runtime)
    offer, news = mailbox.messages
    assert quote.public_url in text_of(offer)
    assert (news.recipients, news["Subject"]) == ([owner.email], "Acme accepted quote Q-0001")
    printed = pdf_text(quote_pdf(owner, quote.id).content)
    assert ("$1,561.50" in printed, "Pay to 123" in printed, "Amount due" in printed) == (True, False, False)


def test_only_the_seller_can_accept_after_expiry(owner, quote, runtime, clock):
    clock.advance(days=31)
    with pytest.raises(Conflict, match="expired"):
        answering.answer_by_link(runtime, token_of(quote), "accepted")
    assert answering.record_outcome(owner, quote.id, "accepted").status == "accepted"


def test_a_credited_deposit_is_deducted_as_it_stands(owner, quote):
    deposit = invoice_quote(owner, quote.id, Part.DEPOSIT, percent=Decimal(40))
    with pytest.raises(Conflict, match="Issue the deposit"):
        invoice_quote(owner, quote.id, Part.FINAL)
    assert issuing.issue(owner, deposit.id).invoice.totals.total == 62460
    credit_amount(owner, deposit.id, Decimal("156.15"), "goodwill")
    final = invoice_quote(owner, quote.id, Part.FINAL).invoice
    assert (final.totals.net, final.totals.tax) == (94500, 14805)
    assert "INV-0001 is deducted: $405.00 net and $63.45 tax" in final.content.notes
    assert get_quote(owner, quote.id).difference == 0
    credit_amount(owner, deposit.id, Decimal(10), "goodwill")
    assert get_quote(owner, quote.id).difference == -1000


@pytest.mark.both_databases
def test_it_is_converted_once_and_freed_by_deleting_or_voiding(owner, quote):
    with ThreadPoolExecutor(2) as pool:
        clicks = [pool.submit(invoice_quote, owner, quote.id, Part.WHOLE) for _ in range(2)]
    assert {type(click.exception()) for click in clicks} == {Conflict, type(None)}
    drafting.delete_draft(owner, get_quote(owner, quote.id).instalments[0].invoice_id)
    again = issuing.issue(owner, invoice_quote(owner, quote.id, Part.WHOLE).id)
    assert again.invoice.totals == quote.document.totals
    voiding.void(owner, again.id, "Too early")
    assert get_quote(owner, quote.id).billable == (Part.WHOLE, Part.DEPOSIT)
