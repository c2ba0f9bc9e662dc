"""What keeps the service from being used for spam: a verified address, and a limit for any 24 hours."""

from datetime import timedelta
from math import ceil

from app.services.context import Books
from app.services.errors import Conflict, NotSetUp
from app.store import mails

_DAY = timedelta(days=1)


class NoMailServer(NotSetUp):
    def __init__(self) -> None:
        super().__init__("No mail server is set, so nothing was sent. The host sets one with INVOICEFORGE_SMTP_URL.")


class AddressUnverified(Conflict):
    def __init__(self) -> None:
        super().__init__("Verify your own e-mail address before you send mail to clients.")


class DailyLimitReached(Conflict):
    def __init__(self, limit: int, wait: timedelta) -> None:
        self.retry_after, hours = ceil(wait.total_seconds()), ceil(wait / timedelta(hours=1))
        when = "within an hour" if hours <= 1 else f"in about {hours} hours"
        reached = f"This account has reached its daily limit of {limit:,} for mail to clients. The next can go {when}."
        super().__init__(reached if limit else "The host has turned off mail to clients.")


def verified_address(books: Books) -> str:
    """That of the acting user or, where Stripe or a routine acts, of the owner. Empty until it is verified."""
    user = mails.member(books.session, books.account.id, books.user_id)
    return user.email if user and user.verified_at else ""


def obstacle(books: Books) -> Conflict | None:
    """Why no mail can go to a client now. Writers hold the account's lock, so the count is exact."""
    if not books.settings.smtp_url:
        return NoMailServer()
    if not verified_address(books):
        return AddressUnverified()
    used, oldest = mails.counted_since(books.session, books.account.id, books.now - _DAY)
    if used >= books.settings.mails_a_day:
        return DailyLimitReached(books.settings.mails_a_day, (oldest or books.now) + _DAY - books.now)
    return None
