"""Keeping the published rates fresh. Nothing is fetched until somebody bills in a foreign currency."""

from datetime import timedelta

from app.domain.exchange import is_stale
from app.gateways import ecb
from app.gateways.errors import Unavailable
from app.services import outbox
from app.services.context import Books, Runtime
from app.services.findings import Finding, Level
from app.settings import Settings
from app.store import exchange

FETCH = "exchange.fetch"
_DAY = timedelta(days=1)


def is_on(settings: Settings) -> bool:
    return settings.ecb_url.strip().lower() not in ("", "off")


def is_wanted(books: Books) -> bool:
    """Whether a foreign draft should queue a fetch, and not wait for the routine."""
    if not is_on(books.settings) or exchange.is_waiting(books.session, FETCH):
        return False
    latest = exchange.latest_day(books.session)
    return latest is None or is_stale(latest, books.today)


def ask_for_rates(books: Books, currency: str) -> None:
    if currency != books.business.currency and is_wanted(books):
        queue_fetch(books)


def queue_fetch(books: Books) -> None:
    outbox.enqueue_in(books.session, books.now, FETCH, "ecb")


def keep_fresh(runtime: Runtime) -> None:
    if not is_on(runtime.settings):
        return
    now = runtime.clock()
    with runtime.database.read() as session:
        latest = exchange.latest_day(session)
        may_be_newer = latest is None or is_stale(latest, now.date() + _DAY)
        due = may_be_newer and not exchange.is_waiting(session, FETCH) and exchange.anyone_bills_abroad(session)
    if due:
        with runtime.database.write() as session:
            outbox.enqueue_in(session, now, FETCH, "ecb")


def fetch(runtime: Runtime) -> None:
    if not is_on(runtime.settings):
        return
    publication = ecb.fetch(runtime.settings.ecb_url)
    if publication.day > runtime.clock().date() + _DAY:
        raise Unavailable("The ECB's rates are dated in the future. Check this computer's clock.")
    with runtime.database.write() as session:
        exchange.publish(session, publication.day, publication.per_euro)


def rate_findings(runtime: Runtime) -> list[Finding]:
    """From what is stored: it calls nobody."""
    if not is_on(runtime.settings):
        fix = "To fetch the ECB's, unset INVOICEFORGE_ECB_URL."
        return [Finding("Rates", Level.OFF, "Exchange rates are typed in, never fetched.", fix)]
    with runtime.database.read() as session:
        latest, needed = exchange.latest_day(session), exchange.anyone_bills_abroad(session)
    if latest and not is_stale(latest, runtime.clock().date()):
        return [Finding("Rates", Level.OK, f"The ECB's exchange rates are of {latest}.")]
    if not needed:
        return [Finding("Rates", Level.OK, "No invoice is in a foreign currency, so no exchange rates are fetched.")]
    message = f"The last exchange rates are of {latest}." if latest else "No exchange rates have been fetched yet."
    return [Finding("Rates", Level.WARNING, message, "Run `invoiceforge serve`, and check INVOICEFORGE_ECB_URL.")]
