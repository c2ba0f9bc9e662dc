"""Leads from the payer's name and the amount."""

from app.domain.reconciliation.balances import MOST_CANDIDATES, could_be_fee
from app.domain.reconciliation.evidence import Evidence, Lead, numbers
from app.domain.reconciliation.wording import says_part

# Among more invoices than this, some set adds up to almost any amount.
_MOST_IN_A_SEARCH = 8
_SHOWN = 5


def by_name(evidence: Evidence, may_be_certain: bool) -> list[Lead]:
    """The likeliest first."""
    incoming, balances, payer = evidence.incoming, evidence.balances, evidence.payer
    who = "The payer is" if payer.sure else "The payer may be"
    unpaid = [one for client in sorted(payer.clients)[:_SHOWN] for one in balances.open_for(client, incoming.currency)]
    smaller = [one for one in unpaid if balances.of(one) < incoming.amount and evidence.existed(one)]
    owing = evidence.payers_owing()
    sets = balances.sets_making(smaller[:_MOST_IN_A_SEARCH], incoming)
    sure = may_be_certain and payer.sure and len(payer.clients) == 1 and not says_part(evidence.text)
    sure = sure and sum(map(evidence.existed, owing)) + len(sets) == 1
    searched_all = len(smaller) <= _MOST_IN_A_SEARCH and len(unpaid) < MOST_CANDIDATES
    leads = [
        evidence.lead([one], f"{who} {one.client_name}, and the amount is what {one.number} owes.", sure)
        for one in sorted(owing, key=lambda one: not evidence.existed(one))[:_SHOWN]
    ]
    for chosen in sorted(sets, key=len)[:_SHOWN]:
        reason = f"{who} {chosen[0].client_name}, and {numbers(chosen)} add up to the amount."
        leads.append(evidence.lead(chosen, reason, sure and searched_all))
    if any(lead.certain for lead in leads):
        return leads
    leads += [
        evidence.lead([one], f"{who} {one.client_name}, and this may be {one.number} less a bank fee.", fee=True)
        for one in unpaid
        if could_be_fee(balances.of(one), incoming, evidence.text)
    ]
    strangers = [
        evidence.lead([one], f"Only the amount agrees with {one.number}, to {one.client_name}.")
        for one in balances.owing(incoming)[:_SHOWN]
        if evidence.existed(one)
    ]
    oldest = [evidence.lead([one], f"{who} {one.client_name}, and {one.number} is open.") for one in unpaid[:3]]
    return leads + oldest + strangers
