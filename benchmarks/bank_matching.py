"""How often a transfer finds its invoice, on generated statements with decoys. Takes seeds as arguments."""

import random
import sys
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, timedelta

from app.domain.numbering import Numbering
from app.domain.reconciliation import Incoming, Matcher, Receivable

INVOICES = 600
PLACES = "Harbor Northwind Müller Oakfield Brightline Kestrel Lumière Vega Nguyễn Ashgrove Redwood O'Neill".split()
TRADES = "Dental Rental Media Medical Design Logistics Bakery Consulting".split()
FORMS = ("Ltd", "Inc.", "GmbH", "LLC", "& Co", "")
STRANGERS = ("Pinecrest Plumbing", "HMRC VAT", "J Okafor", "Tanaka Trading KK", "Blue Fern Yoga")
BOOKS = (("INV-{NNNN}", "USD"), ("INV-{NNNN}", "EUR"), ("HE-{YYYY}-{NNNNN}", "GBP"), ("INV-{NNNN}", "VND"))
# Many invoices share these, so an amount seldom tells them apart.
ROUND_SUMS = (250, 500, 750, 1200, 2000)


@dataclass(frozen=True)
class Case:
    kind: str
    transfer: Incoming
    meant: dict[str, int]
    """The cash that belongs on each invoice. Empty for a decoy."""
    identifies_one: bool = False


def ledger(dice: random.Random, pattern: str, currency: str) -> list[Receivable]:
    names = [f"{place} {trade} {dice.choice(FORMS)}".strip() for place in PLACES for trade in TRADES]
    major, invoices = 25_000 if currency == "VND" else 100, []
    for sequence in range(1, INVOICES + 1):
        client, day = dice.randrange(len(names)), date(2026, 1, 1) + timedelta(sequence // 4)
        total = dice.choice(ROUND_SUMS) * major if dice.random() < 0.4 else dice.randrange(80 * major, 9000 * major)
        number, balance = Numbering(pattern).number(sequence, day), 0 if dice.random() < 0.2 else total
        invoices.append(Receivable(str(sequence), number, str(client), names[client], currency, total, balance, day))
    return invoices


def as_a_bank_writes(dice: random.Random, name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    bare = " ".join(plain.split()[:2])
    return dice.choice(
        (name, plain.upper(), bare, plain.upper().replace("LTD", "LIMITED"), plain.upper()[:18], bare.lower())
    )


def as_a_payer_writes(dice: random.Random, invoice: Receivable) -> str:
    number, digits = invoice.number, invoice.number.rpartition("-")[2]
    spelt = dice.choice(
        (
            *(number, number.lower(), number.replace("-", ""), number.replace("-", " "), number.replace("-", "/")),
            *(number.replace(digits, invoice.id), number.replace("-", "").lower(), f"Invoice {invoice.id}"),
            *(f"INV {invoice.id}", f"invoice no. {digits}", f"Inv#{invoice.id}", f"Rechnung Nr. {digits}"),
        )
    )
    other = dice.randrange(1, INVOICES)
    around = ("{}", "{}", "Payment {}", "{} thanks", f"{{}} of {invoice.invoice_date:%d.%m.%Y}", f"PO {other} / {{}}")
    return dice.choice((*around, f"SEPA REF {dice.randrange(10**11)} {{}}", "THANH TOAN {}", "{} web work")).format(
        spelt
    )


class Payers:
    """Each method makes one kind of transfer for an open invoice."""

    def __init__(self, dice: random.Random, invoices: list[Receivable]) -> None:
        self.dice, self.invoices = dice, invoices
        self.open = {each.id: each for each in invoices if each.balance}

    def of(self, kind: str, invoice: Receivable, *, identifies: bool = True, **changes: object) -> Case:
        reference, payer = as_a_payer_writes(self.dice, invoice), as_a_bank_writes(self.dice, invoice.client_name)
        usual = Incoming(date(2026, 7, 1), invoice.balance, invoice.currency, reference, payer)
        transfer = replace(usual, **changes)
        return Case(kind, transfer, {invoice.id: transfer.amount}, identifies)

    def siblings(self, invoice: Receivable) -> list[Receivable]:
        return [each for each in self.open.values() if each.client_id == invoice.client_id and each is not invoice]

    def numbered(self, invoice: Receivable) -> Case:
        return self.of("mangled number", invoice)

    def nameless(self, invoice: Receivable) -> Case:
        return self.of("number and amount, no payer", invoice, payer="", reference=invoice.number)

    def by_another(self, invoice: Receivable) -> Case:
        return self.of("paid by a third party", invoice, payer="M Castellanos", reference=invoice.number)

    def in_part(self, invoice: Receivable) -> Case:
        return self.of("part payment", invoice, amount=invoice.balance // self.dice.choice((2, 3, 4)))

    def less_a_fee(self, invoice: Receivable) -> Case:
        fee = self.dice.randrange(1, 1000) if invoice.currency == "VND" else self.dice.choice((150, 600, 1500))
        return self.of("fee or rounding taken off", invoice, amount=invoice.balance - fee)

    def unnumbered(self, invoice: Receivable, reference: str = "") -> Case:
        alone = all(each.balance != invoice.balance for each in self.siblings(invoice))
        kind = "cut-short number" if reference else "name and amount"
        return self.of(kind, invoice, identifies=alone, reference=reference or self.dice.choice(("", "June work")))

    def cut_short(self, invoice: Receivable) -> Case:
        # INV-0120 arrives as INV-012, which looks like INV-0012.
        return self.unnumbered(invoice, f"PAYMENT {invoice.number[:-1]}")

    def for_two(self, invoice: Receivable) -> Case:
        both = [invoice, *self.siblings(invoice)[:1]]
        reference = self.dice.choice((", ", " ", " + ", " and ")).join(each.number for each in both)
        case = self.of("several invoices", invoice, reference=reference, amount=sum(each.balance for each in both))
        return replace(case, meant={each.id: each.balance for each in both}, identifies_one=False)

    def decoy(self, invoice: Receivable) -> Case:
        odd, stranger = self.dice.randrange(1000, 900_000) * 10 + 1, self.dice.choice(STRANGERS)
        settled = self.dice.choice([each for each in self.invoices if not each.balance])
        kind, changes = self.dice.choice(
            (
                ("another supplier's number", {"payer": stranger, "amount": odd}),
                ("another supplier's prefix", {"payer": stranger, "reference": f"ACME-{invoice.number[-4:]}"}),
                ("equal amount", {"payer": stranger, "reference": "Refund"}),
                ("similar name", {"payer": f"{invoice.client_name.split()[0]} Mental Health", "reference": ""}),
                ("payout", {"payer": "STRIPE PAYMENTS UK LTD", "reference": "STRIPE"}),
                ("date like a number", {"payer": stranger, "reference": f"Rent {invoice.id}/2026"}),
                ("paid before", {"payer": settled.client_name, "reference": settled.number, "amount": settled.total}),
                ("other currency", {"currency": "CHF"}),
            )
        )
        return replace(self.of(f"decoy: {kind}", invoice, identifies=False, **changes), meant={})

    def next_case(self) -> Case:
        usual: list[Callable[[Receivable], Case]] = [self.numbered] * 8 + [self.unnumbered, self.decoy] * 3
        odd = [self.nameless, self.by_another, self.in_part, self.less_a_fee, self.cut_short, self.for_two]
        return self.dice.choice(usual + odd)(self.dice.choice(list(self.open.values())))


def score(seeds: list[int]) -> dict[str, Counter[str]]:
    tally: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for seed in seeds:
        for pattern, currency in BOOKS:
            dice = random.Random(f"{seed}{pattern}{currency}")
            invoices = ledger(dice, pattern, currency)
            payers, matcher = Payers(dice, invoices), Matcher(invoices, {})
            while len(payers.open) > INVOICES // 3:
                case = payers.next_case()
                certain = matcher.match(case.transfer).certain
                booked = {each.invoice_id: each.amount for each in certain.allocations} if certain else None
                outcome = "queued" if booked is None else "right" if booked == case.meant else "wrong"
                tally[case.kind][outcome] += 1
                tally["Identify one invoice" if case.identifies_one else "The rest"][outcome] += 1
                if certain:
                    matcher.book(certain.allocations)
                for invoice_id in case.meant:
                    del payers.open[invoice_id]
    return tally


def main() -> None:
    tally = score([int(seed) for seed in sys.argv[1:]] or [11, 12, 13, 14, 15])
    print(f"{'':36}{'right':>8}{'queued':>8}{'wrong':>8}")
    for kind, counts in sorted(tally.items(), key=lambda each: each[0].swapcase()):
        print(f"{kind:36}{counts['right']:8}{counts['queued']:8}{counts['wrong']:8}")
    one = tally["Identify one invoice"]
    print(f"Matched by themselves: {one['right'] * 1000 // one.total() / 10}% of those that identify one invoice")


if __name__ == "__main__":
    main()
