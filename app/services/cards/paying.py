"""The client presses Pay, and comes back."""

from app.domain.phrases import phrase
from app.gateways.errors import Rejected
from app.services import sharing
from app.services.cards import offers, opening, settling
from app.services.cards.offers import State
from app.services.context import Runtime
from app.services.errors import Conflict
from app.services.records import find

_UNAVAILABLE = phrase("Payment link unavailable. Please pay another way, or ask the sender.")
_REASONS = {
    State.NOTHING_DUE: phrase("Nothing is due on this invoice."),
    State.PROCESSING: phrase("A payment for this invoice is already on its way. There is no need to pay again."),
}


def start_checkout(runtime: Runtime, token: str) -> str:
    """The address of Stripe's page for the present balance."""
    client, invoice_id = sharing.behind(runtime, token)
    # The last checkout may have been paid a moment ago, with its event still on the way.
    settling.settle_invoice(client, invoice_id)
    try:
        url = runtime.stripe and opening.open_for(client, runtime.stripe, invoice_id, is_link=False)
    except Rejected as refusal:
        # Stripe's own words are about the seller's account, so only the seller sees them.
        raise Conflict(str(refusal) if isinstance(refusal, opening.AmountRefused) else _UNAVAILABLE) from refusal
    # The link may have been replaced while Stripe was answering, and its successor is in the new checkout.
    sharing.behind(runtime, token)
    if url:
        return url
    with client.reading() as books:
        offer = offers.offer_of(books, find(books, invoice_id))
    raise Conflict(offer.message or _REASONS.get(offer.state, _UNAVAILABLE))


def confirm_return(runtime: Runtime, token: str) -> None:
    """Asks Stripe at once. If that raises `Unavailable`, the event or the periodic check books the payment."""
    settling.settle_invoice(*sharing.behind(runtime, token))
