"""What the service writes to a user about getting in."""

from dataclasses import replace

from app.services.context import Books
from app.services.mail.posting import Letter, post_notice
from app.services.signin.links import Purpose, life_of, new_link

_CONFIRMING = "The link works once, for 24 hours. You may be asked to log in first."


def ask_to_verify(books: Books, to: str) -> None:
    text = "Please confirm that this address is yours. You can then send invoices by e-mail."
    closing = (_CONFIRMING, "If you did not sign up for InvoiceForge, ignore this mail.")
    _post_link(books, Purpose.VERIFY, Letter(to, "Confirm your address", (text,), "Confirm address", closing=closing))


def ask_to_confirm_new(books: Books, to: str) -> None:
    text = "You asked to use this address for InvoiceForge. Until you confirm it, you log in with the old one."
    closing = (_CONFIRMING, "If you did not ask for this, ignore this mail.")
    letter = Letter(to, "Confirm your new address", (text,), "Confirm address", closing=closing)
    _post_link(books, Purpose.NEW_ADDRESS, letter)


def offer_reset(books: Books, to: str) -> None:
    text = "Someone asked for a new password for your InvoiceForge account."
    closing = (
        "The link works once, for an hour.",
        "If it was not you, ignore this mail. Your password stays as it is.",
    )
    _post_link(books, Purpose.RESET, Letter(to, "Reset your password", (text,), "Choose a password", closing=closing))


def tell_of_new_password(books: Books, to: str) -> None:
    text = "Your InvoiceForge account has a new password, and other devices were logged out."
    advice = f"If that was not you, reset it now: {books.settings.base_url}/forgot-password"
    post_notice(books, Letter(to, "Your password was changed", (text, advice)))


def tell_of_new_address(books: Books, old: str, new: str) -> None:
    text = f"The address of your InvoiceForge account was changed from {old} to {new}."
    advice = f"If that was not you, contact whoever runs {books.settings.base_url} at once."
    post_notice(books, Letter(old, "Your address was changed", (text, advice)))


def _post_link(books: Books, purpose: Purpose, letter: Letter) -> None:
    url = new_link(books, purpose, letter.to)
    post_notice(books, replace(letter, button_url=url, expires_at=books.now + life_of(purpose)))
