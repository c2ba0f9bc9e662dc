"""What the letters about a quote say."""

from app.documents.letters.letter import Letter
from app.documents.letters.wording import NUMBER, paragraphs_of
from app.documents.sheet import Sheet
from app.documents.translation import translator


def usual_cover(printed: Sheet, seller: str) -> tuple[str, str]:
    """The subject and the message."""
    _ = translator(printed.language)
    body = _("Please find our quote attached. Just reply if you have any questions.")
    return (
        _("Quote {number} from {seller}").format(number=printed.number or NUMBER, seller=seller),
        "\n\n".join((_("Hello,"), body, _("Thank you,\n{seller}").format(seller=seller))),
    )


def quote_letter(printed: Sheet, to: str, subject: str, message: str, link: str) -> Letter:
    _ = translator(printed.language)
    return Letter(
        to=to,
        subject=subject,
        paragraphs=paragraphs_of(message),
        button_label=_("Accept or decline"),
        button_url=link,
        language=printed.language,
        headline=printed.amount_due,
        facts=tuple(fact for fact in printed.facts if fact.key in ("number", "expires", "po_number", "currency")),
    )


def answer_notice(printed: Sheet, to: str, answer: str, link: str) -> Letter:
    """For the seller."""
    news = f"{printed.client.name} {answer} quote {printed.number}"
    return Letter(to, news, (f"{news} on its page.",), "Open the quote", link, headline=printed.amount_due)
