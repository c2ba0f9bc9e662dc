"""Which invoices a bank transfer pays.

    matcher = Matcher(invoices, known_payers={payer_key("J SMITH"): client_id})
    for incoming in rows:  # oldest first
        verdict = matcher.match(incoming)
        if verdict.certain:
            matcher.book(verdict.certain.allocations)

Pass every issued invoice, the settled and void ones with a balance of 0, so that a reference to one of them is never
taken for a look-alike. Amounts are integers in minor units, and ids are strings.

A certain match spends exactly the cash that came, and may be booked unseen. Anything less sure is a suggestion, which
may leave cash over. No allocation exceeds its invoice's balance, with one exception: a dong transfer rounded up by at
most 1,000 VND is put on the invoice whole. A suggestion without allocations only explains, such as an invoice that is
already paid or is in another currency. A card payout has neither a match nor suggestions.
"""

from app.domain.reconciliation.matcher import Matcher
from app.domain.reconciliation.model import Allocation, Incoming, Match, Receivable, Verdict
from app.domain.reconciliation.payers import payer_key

__all__ = ["Allocation", "Incoming", "Match", "Matcher", "Receivable", "Verdict", "payer_key"]
