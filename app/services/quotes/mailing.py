"""E-mailing a quote, through the same queue and daily limit as invoices. Sending a draft issues it."""

from dataclasses import replace

from app.documents.letters import quote_wording
from app.documents.letters.mime import Parcel, one_line
from app.documents.letters.wording import NUMBER
from app.domain.quote import QuoteStatus
from app.services import addressing
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.mail import allowance, by_hand, posting
from app.services.mail.addresses import clean_recipient, reply_address
from app.services.mail.history import Mail, mail_of
from app.services.mail.posting import Kind, State, Withdrawn
from app.services.mail.sending import Cover, check_wording
from app.services.quotes.issuing import issue_quote, quote_pdf
from app.services.quotes.records import QuoteRecord, find_quote, record_of
from app.store import quotes
from app.store.tables.mail import MailRow

_LAPSED = (QuoteStatus.EXPIRED, QuoteStatus.WITHDRAWN)


def usual_cover(actor: Actor, quote: QuoteRecord) -> Cover:
    with actor.reading() as books:
        return Cover(*_filled_in(books, quote, Cover()))


def list_mails(actor: Actor, quote_id: str) -> list[Mail]:
    with actor.reading() as books:
        return [mail_of(books, row) for row in quotes.mails(books.session, find_quote(books, quote_id))]


def send_quote(actor: Actor, quote_id: str, cover: Cover) -> Mail:
    """Issues and queues, both or neither. While the very same mail still waits, it is not queued again."""
    with actor.writing() as books:
        mail = _prepare(actor, quote_id, cover)
        for twin in quotes.mails(books.session, find_quote(books, quote_id)):
            same = (twin.recipient, twin.subject, twin.message) == (mail.recipient, mail.subject, mail.message)
            if same and State(twin.state).is_pending:
                return mail_of(books, twin)
        if obstacle := allowance.obstacle(books):
            raise obstacle
        if cover.copy_to_me and (own := allowance.verified_address(books)).lower() != mail.recipient.lower():
            mail.copy_to = own
        books.audit(quote_id, "quote.mail_queued", to=mail.recipient)
        return mail_of(books, posting.post(books, mail))


def message_file(actor: Actor, quote_id: str, cover: Cover) -> by_hand.MessageFile:
    return by_hand.as_file(actor, write_quote(actor, _prepare(actor, quote_id, cover)))


def write_quote(actor: Actor, mail: MailRow) -> Parcel:
    with actor.reading() as books:
        quote = record_of(books, find_quote(books, mail.about_id))
        if quote.status in _LAPSED:
            raise Withdrawn(f"The quote was {quote.status} before this could be sent.")
        link = (quote.public_url or "") if books.settings.is_public else ""
        letter = quote_wording.quote_letter(quote.printed, mail.recipient, mail.subject, mail.message, link)
        letter = replace(letter, sender_name=_seller(books, quote), reply_to=reply_address(books))
        letter = replace(letter, brand=quote.document.look.brand)
    pdf = quote_pdf(actor, quote.id)
    return Parcel(letter, pdf.filename, pdf.content)


def _prepare(actor: Actor, quote_id: str, cover: Cover) -> MailRow:
    with actor.writing() as books:
        quote = issue_quote(actor, quote_id, version=cover.version)
        if quote.status in _LAPSED:
            raise Conflict(f"{quote.document.number} is {quote.status}, so it cannot be sent.")
        to, subject, message = _filled_in(books, quote, cover)
        recipient = clean_recipient(to)
        check_wording(subject, message)
        return MailRow(
            kind=Kind.QUOTE, about_id=quote.id, recipient=recipient, subject=one_line(subject), message=message
        )


def _filled_in(books: Books, quote: QuoteRecord, cover: Cover) -> tuple[str, str, str]:
    subject, message = quote_wording.usual_cover(quote.printed, _seller(books, quote))
    saved = addressing.find_client(books, quote.client_id).party.email if quote.client_id else ""
    number = quote.document.number or NUMBER
    return (
        (quote.document.content.client.email or saved) if cover.to is None else cover.to,
        (subject if cover.subject is None else cover.subject).replace(NUMBER, number),
        (message if cover.message is None else cover.message).replace(NUMBER, number),
    )


def _seller(books: Books, quote: QuoteRecord) -> str:
    return quote.document.seller.name or books.business.name or reply_address(books)
