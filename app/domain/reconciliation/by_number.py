"""Leads from the invoice numbers in the reference."""

from collections.abc import Sequence
from dataclasses import replace

from app.domain.reconciliation.balances import could_be_fee, looks_chosen
from app.domain.reconciliation.evidence import Evidence, Lead, numbers
from app.domain.reconciliation.model import Match, Receivable
from app.domain.reconciliation.references import Mention, Strength, digits_of
from app.domain.reconciliation.wording import says_fee, says_part


def by_number(evidence: Evidence, readings: list[list[Mention]]) -> list[Lead]:
    narrowed = [[_narrow(evidence, mention) for mention in reading] for reading in readings]
    if exact := [lead for reading in narrowed if (lead := _settled(evidence, reading))]:
        return exact
    # Where only one reading names the payer's invoices, the others are no rivals.
    own = [
        reading
        for reading, as_written in zip(narrowed, readings, strict=True)
        if any(map(evidence.is_payers, _named(as_written, Strength.LABELLED)))
    ]
    leads = [lead for reading in own or narrowed for lead in _unsettled(evidence, reading)]
    return leads if len(own) == 1 else [replace(lead, certain=False) for lead in leads]


def _narrow(evidence: Evidence, mention: Mention) -> Mention:
    """Keeps the invoices that this payer can have meant, those of a number cut short among them."""
    own = [invoice for invoice in mention.invoices if evidence.is_payers(invoice)]
    if mention.stump and mention.strength > Strength.LISTED and (not own or _padded(mention)):
        own += [invoice for invoice in _longer(evidence, mention.stump) if invoice not in own]
    found = own or (list(mention.invoices) if mention.strength > Strength.BARE else [])
    if len(found) > 1:
        amount = evidence.incoming.amount
        fitting = [one for one in found if evidence.balances.settles([one], evidence.incoming) or one.total == amount]
        found = [one for one in fitting if evidence.existed(one)] or found
    return replace(mention, invoices=tuple(found))


def _padded(mention: Mention) -> bool:
    """A payer who drops zeros drops them all, so INV-012 may as well be the start of INV-0120."""
    return mention.stump.startswith("0") or "00" in mention.stump[4:]


def _longer(evidence: Evidence, stump: str) -> list[Receivable]:
    unpaid = evidence.payers_owing()
    for client in sorted(evidence.payer.clients):
        unpaid += evidence.balances.open_for(client, evidence.incoming.currency)
    return [invoice for invoice in dict.fromkeys(unpaid) if digits_of(invoice.number).startswith(stump)]


def _named(reading: list[Mention], weakest: Strength) -> list[Receivable]:
    return list(dict.fromkeys(one for mention in reading if mention.strength >= weakest for one in mention.invoices))


def _settled(evidence: Evidence, reading: list[Mention]) -> Lead | None:
    """The named invoices, if the amount is just what they owe. Weak mentions count only where they make it so."""
    incoming, balances = evidence.incoming, evidence.balances
    for weakest in (Strength.LABELLED, Strength.LISTED, Strength.BARE):
        mentions = [mention for mention in reading if mention.strength >= weakest]
        named = _named(reading, weakest)
        if weakest is Strength.LISTED and evidence.payer.clients:
            # A range may span other clients' invoices.
            named = [one for one in named if evidence.is_payers(one) or one in _named(reading, Strength.LABELLED)]
        unpaid = [one for one in named if balances.of(one)]
        if not balances.settles(unpaid, incoming) or any(one.currency != incoming.currency for one in unpaid):
            continue
        clear = all(len(mention.invoices) < 2 for mention in mentions)
        clear &= not any(one.total == incoming.amount for one in named if not balances.of(one))
        reason = f"The reference names {numbers(unpaid)}, and the amount agrees."
        if all(map(evidence.is_payers, unpaid)):
            if weakest is Strength.BARE:
                clear &= all(mention.invoices for mention in mentions if mention.strength > Strength.LISTED)
            return evidence.lead(unpaid, f"{reason} So does the payer.", clear)
        if evidence.payer.sure:
            return evidence.lead(unpaid, f"{reason} But the payer is another client.")
        return evidence.lead(unpaid, reason, clear and _speaks_for_itself(evidence, mentions))
    return None


def _speaks_for_itself(evidence: Evidence, mentions: list[Mention]) -> bool:
    """Without the payer's name, a loosely written number needs an amount that no other invoice shares."""
    if any(mention.verbatim and mention.strength is Strength.FULL for mention in mentions):
        return not evidence.payers_owing()
    if evidence.incoming.payer.strip() and all(mention.strength < Strength.FULL for mention in mentions):
        return False  # Every supplier has an "invoice 12".
    return not evidence.payer.clients and len(evidence.balances.owing(evidence.incoming)) < 2


def _unsettled(evidence: Evidence, reading: list[Mention]) -> list[Lead]:
    incoming, balances = evidence.incoming, evidence.balances
    named = _named(reading, Strength.LISTED)
    named = [one for one in named if evidence.is_payers(one) or one in _named(reading, Strength.LABELLED)]
    named = named or [one for mention in reading if mention.verbatim for one in mention.invoices]
    notes = [Lead(Match((), note)) for one in named if (note := _obstacle(evidence, one))]
    unpaid = [one for one in named if not _obstacle(evidence, one)]
    if not unpaid:
        return notes
    firm = [mention for mention in reading if mention.strength > Strength.LISTED]
    clear = bool(firm) and not notes and all(len(mention.invoices) == 1 for mention in firm)
    clear = clear and all(map(evidence.is_payers, unpaid)) and not any(map(_was_cut, firm))
    # The very amount of another of the payer's invoices points to a mistyped number.
    clear &= says_part(evidence.text) or not any(map(evidence.existed, evidence.payers_owing()))
    singly = [
        evidence.lead([one], f"The reference names {one.number} among others, and the amount agrees.")
        for one in unpaid
        if balances.settles([one], incoming)
    ]
    return singly + _short_or_over(evidence, unpaid, clear) + notes


def _was_cut(mention: Mention) -> bool:
    digits = digits_of(mention.invoices[0].number)
    return bool(mention.stump) and digits.startswith(mention.stump) and not digits.endswith(mention.stump.lstrip("0"))


def _obstacle(evidence: Evidence, invoice: Receivable) -> str:
    if not evidence.balances.of(invoice):
        return f"The reference names {invoice.number}, which is already settled or void."
    if invoice.currency != evidence.incoming.currency:
        return f"The reference names {invoice.number}, which is in {invoice.currency}."
    return ""


def _short_or_over(evidence: Evidence, unpaid: Sequence[Receivable], clear: bool) -> list[Lead]:
    incoming, owed = evidence.incoming, sum(map(evidence.balances.of, unpaid))
    start = f"The reference names {numbers(unpaid)}"
    start += " and the payer agrees." if all(map(evidence.is_payers, unpaid)) else ", but the payer's name differs."
    if incoming.amount >= owed:
        return [evidence.lead(unpaid, f"{start} More came than is owed." if incoming.amount > owed else start)]
    part = evidence.lead(unpaid, f"{start} It pays a part.", clear and len(unpaid) == 1)
    if not could_be_fee(owed, incoming, evidence.text):
        return [part]
    clear &= says_fee(evidence.text) or not looks_chosen(owed, incoming)
    fee = evidence.lead(unpaid, f"{start} The shortfall is taken as a bank fee.", clear, fee=True)
    return [fee, replace(part, certain=False)]
