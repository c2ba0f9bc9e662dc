"""The way in: indexes an account's invoices once, then weighs each transfer."""

from collections.abc import Iterable, Mapping

from app.domain.matching import fold
from app.domain.reconciliation.balances import Balances
from app.domain.reconciliation.by_name import by_name
from app.domain.reconciliation.by_number import by_number
from app.domain.reconciliation.evidence import Evidence
from app.domain.reconciliation.model import Allocation, Incoming, Match, Receivable, Verdict
from app.domain.reconciliation.payers import Payers
from app.domain.reconciliation.references import References, Strength
from app.domain.reconciliation.wording import LONGEST_TEXT, names_processor, says_no_sale

MOST_SUGGESTIONS = 5


class Matcher:
    def __init__(self, invoices: Iterable[Receivable], known_payers: Mapping[str, str]) -> None:
        """`known_payers` maps a `payer_key` to a client's id."""
        invoices = list(invoices)
        self._balances = Balances(invoices)
        self._references = References(invoices)
        self._payers = Payers({invoice.client_id: invoice.client_name for invoice in invoices}, known_payers)

    def match(self, incoming: Incoming) -> Verdict:
        if incoming.amount <= 0:
            return Verdict()
        if self._is_payout(incoming):
            return Verdict(payout=True)
        text = fold(incoming.reference[:LONGEST_TEXT])[:LONGEST_TEXT]
        evidence = Evidence(incoming, text, self._payers.identify(incoming.payer, text), self._balances)
        readings = self._references.readings(text)
        leads = by_number(evidence, readings)
        # A quoted number that does not fit speaks against whatever the name and amount would choose.
        quoted = bool(leads) or any(mention.strength > Strength.LISTED for mention in readings[0])
        if not any(lead.certain for lead in leads):
            leads += by_name(evidence, may_be_certain=not quoted)
        certain = {frozenset(lead.match.allocations): lead.match for lead in leads if lead.certain}
        if len(certain) == 1 and not says_no_sale(text):
            return Verdict(certain=certain.popitem()[1])
        ranked = sorted(leads, key=lambda lead: not lead.certain)
        distinct: dict[object, Match] = {}
        for lead in ranked:
            key = frozenset(lead.match.allocations) or lead.match.reason
            if key not in distinct:
                distinct[key] = lead.match
        return Verdict(suggestions=tuple(distinct.values())[:MOST_SUGGESTIONS])

    def book(self, allocations: Iterable[Allocation]) -> None:
        """Lowers the balances that later rows are matched against."""
        for allocation in allocations:
            self._balances.lower(allocation)

    def _is_payout(self, incoming: Incoming) -> bool:
        if names_processor(incoming.payer):
            return not self._payers.identify(incoming.payer, "").sure
        if not names_processor(incoming.reference):
            return False
        return not self._payers.identify(incoming.payer or incoming.reference, "").sure
