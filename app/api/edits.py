"""A request's fields, laid over a draft.

An invoice is read with two keys for one thing: `due` and `terms_days`, `discount` and `discount_percent`. When both
come back, the one that the caller changed wins. If that cannot be told and they disagree, the request is refused.
"""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from app.api.lines import lines_from, taxes_from
from app.api.schemas import InvoiceFields, TaxedFields
from app.domain.bill import Bill, Discount, Line, Tax
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.money import to_major, to_minor
from app.domain.party import Party
from app.domain.terms import Terms
from app.domain.totals import calculate

_AS_GIVEN = ("invoice_date", "service_date", "po_number", "project", "notes", "payment_instructions", "footer")
_FOR_ABROAD = ("exemption_reason", "language", "exchange_rate")


@dataclass(frozen=True)
class Edit:
    given: InvoiceFields
    seen: InvoiceFields
    """The stored invoice as the caller would have read it. Empty for a new one."""
    seen_lines: tuple[Line, ...]
    """Its lines, with their exact quantities."""
    defaults: Draft
    """The account's. A null goes back to these."""
    today: date

    def applied_to(self, draft: Draft) -> Draft:
        draft = replace(draft, **self.given.named(*_AS_GIVEN, *_FOR_ABROAD))
        return replace(draft, bill=self._bill(draft.bill), client=self._client(draft.client), terms=self._terms(draft))

    def _bill(self, before: Bill) -> Bill:
        given = self.given
        currency = (given.currency or self.defaults.bill.currency) if given.names("currency") else before.currency
        # Sums are carried over as they were written, so 10.00 dollars never become 1,000 yen.
        deposit = given.deposit if given.names("deposit") else to_major(before.deposit, before.currency)
        bill = replace(
            before,
            currency=currency,
            lines=lines_from(given.lines, self.seen_lines) if given.names("lines") else before.lines,
            taxes=self._taxes(before.taxes),
            discount=None,
            deposit=to_minor(deposit or Decimal(0), currency, "deposit"),
            **given.named("tax_inclusive"),
        )
        return replace(bill, discount=self._discount(bill, before))

    def _taxes(self, before: tuple[Tax, ...]) -> tuple[Tax, ...]:
        given: TaxedFields = self.given
        if self.given.tax and self.given.tax.is_percent:
            if given.tax_rate not in (None, self.given.tax.figure):
                raise InvalidInput("tax", "Give either tax or tax_rate, not both.")
            given = given.model_copy(update={"tax_rate": self.given.tax.figure})
        taxes = taxes_from(given, before)
        if taxes is not None:
            return taxes
        return self.defaults.bill.taxes if given.names("taxes") else before

    def _discount(self, bill: Bill, before: Bill) -> Discount | None:
        stated, percent = self.given.discount, self.given.discount_percent
        by_percent = None if percent is None else Discount(percent=percent)
        if stated is None:
            return by_percent or self._kept_discount(before, bill.currency)
        if by_percent and stated == self.seen.discount:
            return by_percent
        wanted = Discount(percent=stated.figure) if stated.is_percent else _sum_off(stated.figure, bill.currency)
        if by_percent and _taken_off(bill, by_percent) == _taken_off(bill, wanted):
            return by_percent
        if percent in (None, self.seen.discount_percent):
            return wanted
        raise InvalidInput("discount", "This and discount_percent disagree. Give one of them.")

    def _kept_discount(self, before: Bill, currency: str) -> Discount | None:
        if before.discount is None or self.given.names("discount"):
            return None
        if before.discount.amount is None:
            return None if self.given.names("discount_percent") else before.discount
        return _sum_off(to_major(before.discount.amount, before.currency), currency)

    def _terms(self, draft: Draft) -> Terms:
        due, days = self.given.due, self.given.terms_days
        if due is None:
            if days is not None:
                return Terms(days)
            cleared = self.given.names("due" if draft.terms.fixed_date else "terms_days")
            return self.defaults.terms if cleared else draft.terms
        if days is None:
            return Terms.on(due)
        # A draft's due date moves with the day, so one read yesterday is counted from the day that it printed.
        term_as_read = (due - self.given.dated).days if self.given.dated else None
        agree = days in ((due - (draft.invoice_date or self.today)).days, term_as_read)
        due_untouched = due == self.seen.due or (term_as_read is not None and term_as_read == self.seen.terms_days)
        if agree or due_untouched:
            return Terms(days)
        if days == self.seen.terms_days:
            return Terms.on(due)
        raise InvalidInput("due", "This and terms_days disagree. Give one of them.")

    def _client(self, before: Party) -> Party:
        changes = self.given.client_changes
        if self.given.client_id in (None, self.seen.client_id):
            return replace(before, **changes)
        # Another saved client: nothing of the last one stays, even if it was posted back.
        seen = self.seen.client_changes if self.given.echoes_client_of(self.seen) else {}
        return Party(**{key: value for key, value in changes.items() if value != seen.get(key)})


def _sum_off(figure: Decimal, currency: str) -> Discount | None:
    return Discount(amount=to_minor(figure, currency, "discount")) if figure else None


def _taken_off(bill: Bill, discount: Discount | None) -> int:
    return calculate(replace(bill, discount=discount)).discount
