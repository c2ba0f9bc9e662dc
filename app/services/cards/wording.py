"""What the seller is told about a card payment, on the invoice's page and by mail."""

from dataclasses import dataclass

from app.domain.card_amounts import from_stripe
from app.domain.money import to_major
from app.store.tables.cards import CardPaymentRow, CardReturnRow, Outcome

_BY_HAND = "It was not booked. Look it up in Stripe, then record it by hand"


@dataclass(frozen=True)
class CardNote:
    tone: str
    """The notice's class: info, warning or danger."""
    text: str
    heading: str = ""
    """Set if the seller should hear of it by mail."""


def of_payment(payment: CardPaymentRow) -> CardNote | None:
    figure = _figure(payment.units, payment.currency)
    match payment.outcome:
        case Outcome.PROCESSING:
            return CardNote("info", f"A payment of {figure} is on its way. It is booked when Stripe confirms it.")
        case Outcome.FAILED:
            return CardNote("warning", f"A payment of {figure} failed, and no money arrived.", "A payment failed")
        case Outcome.MISMATCHED:
            text = f"Stripe received {figure}, which is not what was asked for ({payment.payment_intent})."
            return CardNote("danger", f"{text} {_BY_HAND} or refund it.", "A payment does not match")
    return None


def of_return(taken: CardReturnRow, payment: CardPaymentRow) -> CardNote:
    figure = _figure(taken.units, taken.currency)
    if taken.withdrawn and bookable(taken, payment) is None:
        kind = "dispute" if taken.is_dispute else "refund"
        text = f"Stripe reports a {kind} of {figure} that matches no booked payment ({taken.stripe_id})."
        return CardNote("danger", f"{text} Look it up in Stripe, and check the balance.", f"A {kind} does not match")
    if taken.is_dispute:
        return _of_dispute(taken, figure)
    if taken.withdrawn:
        return of_refund(taken)
    if taken.status == "canceled":
        return CardNote("info", f"A refund of {figure} was cancelled.")
    return CardNote("warning", f"A refund of {figure} failed, and the money is back with you.", "A refund failed")


def of_refund(refund: CardReturnRow) -> CardNote:
    return CardNote("info", f"{_figure(refund.units, refund.currency)} was refunded through Stripe.")


def of_past_mismatch(payment: CardPaymentRow, since: str) -> CardNote:
    figure = _figure(payment.units, payment.currency)
    return CardNote("info", f"Stripe received {figure}, which was not booked ({payment.payment_intent}). {since}")


def bookable(taken: CardReturnRow, payment: CardPaymentRow) -> int | None:
    """A refund's or dispute's amount in the books, if it can be set against its payment."""
    fits = payment.outcome == Outcome.PAID and taken.currency == payment.currency
    return from_stripe(taken.units, taken.currency) if fits else None


def _of_dispute(dispute: CardReturnRow, figure: str) -> CardNote:
    if dispute.status == "lost":
        return CardNote(
            "danger", f"The dispute over {figure} was lost. The client has the money.", "A dispute was lost"
        )
    if dispute.status == "won":
        return CardNote("info", f"The dispute over {figure} was won. The money is yours again.", "A dispute was won")
    if dispute.status in ("warning_closed", "prevented"):
        where = "went back to the client" if dispute.withdrawn else "was not taken by it"
        return CardNote("info", f"The dispute over {figure} is closed. The money {where}.", "A dispute was closed")
    held = "Stripe has taken the money back until it is decided" if dispute.withdrawn else "No money has been taken"
    text = f"The client's bank disputes {figure}. {held}. Answer it in Stripe before the deadline shown there."
    return CardNote("danger", text, "A payment is disputed" if dispute.withdrawn else "A payment is questioned")


def _figure(units: int, currency: str) -> str:
    amount = from_stripe(units, currency)
    return f"an amount in {currency}" if amount is None else f"{to_major(amount, currency):,f} {currency}"
