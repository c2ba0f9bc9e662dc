"""What each audited action is called on a timeline."""

from collections.abc import Mapping

BY_STRIPE = ("card_payment.", "dispute.", "refund.")
BY_VISITORS = ("invoice.viewed", "checkout.opened")

_SENTENCES = {
    "invoice.issued": "Issued as {number}",
    "invoice.change_undone": "Last change undone",
    "invoice.noted": "Internal notes changed",
    "invoice.restored": "Restored from the archive",
    "invoice.link_replaced": "Public link replaced",
    "invoice.pay_link_included": "Payment link included",
    "invoice.pay_link_left_out": "Payment link left out",
    "invoice.mail_queued": "{kind} queued for {to}",
    "invoice.mailed": "{kind} mailed to {to}",
    "invoice.mail_retried": "{kind} to {to} queued again",
    "invoice.mail_failed": "{kind} to {to} could not be sent",
    "invoice.mail_cancelled": "{kind} to {to} cancelled",
    "invoice.mail_withdrawn": "{kind} to {to} withdrawn, as it was out of date",
    "invoice.reminded": "Client reminded",
    "reminder.paused": "Reminders paused",
    "reminder.resumed": "Reminders resumed",
    "invoice.credited": "Credited {amount} by {number}",
    "invoice.voided": "Voided{payments}",
    "invoice.redrafted": "Redraft made",
    "invoice.replaces": "Replaces {number}, which is void",
    "invoice.written_off": "{amount} written off",
    "invoice.write_off_taken_back": "Write-off of {amount} taken back",
    "invoice.write_off_released": "Write-off lowered by {amount}",
    "invoice.write_off_raised": "Write-off raised by {amount}",
    "invoice.from_quote": "Made from quote {number}",
    "approval.requested": "Approval of a correction asked for",
    "approval.approved": "Request of {asker} approved",
    "approval.declined": "Request of {asker} declined",
    "tax_office.accepted": "Recorded as accepted by the tax office, with code {code}",
    "tax_office.rejected": "Recorded as rejected by the tax office",
    "checkout.opened": "Card checkout opened",
    "checkout.withdrawn": "Card checkout closed",
    "card_payment.processing": "Card payment on its way",
    "card_payment.mismatched": "Card payment of another amount or currency, not booked",
    "refund.noted": "Refund reported: {status}",
    "dispute.noted": "Dispute reported: {status}",
}
_PAYMENTS = {
    "credit": ", with its payments kept as the client's credit",
    "refunded": ", with its payments refunded",
    "redraft": ", with its payments going onto the redraft",
}
_PAID_BY = {
    "bank_transfer": " by bank transfer",
    "cash": " in cash",
    "cheque": " by cheque",
    "card": " by card",
    "deposit": " as a deposit",
    "stripe": " through Stripe",
}
# By method: what money in is called, and money out.
_MOVED = {
    "client_credit": ("{amount} of credit applied from {other}", "{amount} of credit moved to {other}"),
    "refund": ("Refund of {amount} undone", "{amount} refunded"),
    "stripe_refund": ("{amount} returned by a failed refund", "{amount} refunded through Stripe"),
    "stripe_dispute": ("{amount} returned after a dispute", "{amount} taken back in a dispute"),
}


def sentence(action: str, details: Mapping[str, str], *, is_out: bool) -> str:
    """`details` gives an empty text for what it lacks."""
    words = {name: details[name] for name in ("amount", "asker", "code", "number", "other", "to")} | {
        "kind": _spelt_out(details["kind"] or "mail"),
        "status": details["status"].replace("_", " "),
        "payments": _PAYMENTS.get(details["payments"], ""),
    }
    if action in ("payment.recorded", "payment.returned", "payment.reversed"):
        return _of_money(action == "payment.reversed", details["method"], is_out=is_out).format_map(words)
    if action.startswith("reminder.") and details["name"]:
        return f"{_spelt_out(action)}: {details['name']}"
    if action in _SENTENCES:
        return _SENTENCES[action].format_map(words)
    # Most actions say it themselves: "invoice.created", "reminder.drafted".
    return _spelt_out(action.removeprefix("invoice."))


def _of_money(is_reversal: bool, method: str, *, is_out: bool) -> str:
    if is_reversal and method == "client_credit":
        return f"Transfer of {{amount}} {'from' if is_out else 'to'} {{other}} undone"
    if method in _MOVED:
        return _MOVED[method][is_out]
    return "Payment of {amount} reversed" if is_reversal else "Paid {amount}" + _PAID_BY.get(method, "")


def _spelt_out(name: str) -> str:
    return name.replace(".", " ").replace("_", " ").capitalize()
