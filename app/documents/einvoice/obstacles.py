"""What EN 16931 cannot express, in the user's words."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from babel import Locale

from app.documents.einvoice.markup import plain
from app.documents.einvoice.model import Category, EInvoice, Trader
from app.domain.currency import decimals_of
from app.domain.errors import Refusal
from app.domain.invoice import Invoice

UNLISTED_CURRENCIES = frozenset({"ANG", "BGN", "STN", "XAD"})
# CLDR names these, but ISO 3166 does not assign them.
_NOT_COUNTRIES = frozenset("AC AN CP CQ DG EA EU EZ IC QO TA UN XA XB XK ZZ".split())
_LINES_NAMED = 5


class Inexpressible(Refusal):
    def __init__(self, reasons: Sequence[str]) -> None:
        super().__init__(" ".join(("This cannot be exported as an e-invoice.", *reasons)))
        self.reasons = tuple(reasons)


@cache
def countries() -> frozenset[str]:
    return frozenset({code for code in map(str, Locale("en").territories) if code.isalpha()} - _NOT_COUNTRIES | {"1A"})


def obstacles(invoice: Invoice, model: EInvoice) -> list[str]:
    return [
        *(_stacked_taxes(invoice) or _arithmetic(model)),
        *_currency(model.currency),
        *(_currency(model.home_tax[0]) if model.home_tax else ()),
        *_trader(model.seller, "Your"),
        *_trader(model.buyer, "Your client’s"),
        *_registrations(invoice, model),
    ]


def _stacked_taxes(invoice: Invoice) -> list[str]:
    bill = invoice.content.bill
    numbers = [str(number) for number, line in enumerate(bill.lines, 1) if len(bill.taxes_on(line)) > 1]
    if not numbers:
        return []
    more = f" and {len(numbers) - _LINES_NAMED} more" if len(numbers) > _LINES_NAMED else ""
    which = f"Lines {', '.join(numbers[:_LINES_NAMED])}{more} carry" if numbers[1:] else f"Line {numbers[0]} carries"
    return [f"{which} more than one tax, and an e-invoice allows one tax on a line."]


def _arithmetic(model: EInvoice) -> Iterator[str]:
    """BR-CO-17, which takes a rate under a half for zero, and allows less than one whole unit of rounding."""
    for each in model.breakdown:
        percent = each.vat.percent or Decimal()
        expected = (abs(each.base) * percent / 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
        if percent < Decimal("0.5") <= abs(each.tax):
            yield f"The tax of {percent:f}% is below 0.5%, which the standard’s checks take for no tax."
        elif abs(abs(each.tax) - expected) >= 1:
            yield (
                f"Rounding left the tax at {percent:f}% at {abs(each.tax):f} {model.currency}, "
                f"and the standard wants it within one {model.currency} of {expected:f}."
            )


def _currency(currency: str) -> Iterator[str]:
    if (decimals := decimals_of(currency)) > 2:
        yield f"{currency} amounts have {decimals} decimals, and an e-invoice allows two."
    elif currency in UNLISTED_CURRENCIES:
        yield f"{currency} is not in the standard’s list of currencies."


def _trader(trader: Trader, whose: str) -> Iterator[str]:
    if not trader.name:
        yield f"{whose} name is missing."
    if not trader.country:
        yield f"{whose} country is missing."
    elif trader.country not in countries():
        yield f"{whose} country, {trader.country}, is not in the standard’s list."


def _registrations(invoice: Invoice, model: EInvoice) -> Iterator[str]:
    seller, used = model.seller, {each.vat.category for each in model.breakdown}
    if Category.OUTSIDE_SCOPE in used and len(used) > 1:
        yield "Some lines are taxed and others are outside the scope of VAT. An e-invoice cannot mix them."
    if used - {Category.OUTSIDE_SCOPE} and not plain(invoice.seller.tax_id):
        yield "Your VAT or tax number is missing. It is needed where tax is charged, exempt or reverse charged."
    elif not (seller.vat_id or seller.identifier or seller.company_number):
        yield "Nothing identifies you: a tax number, a company number or an e-mail address is needed."
    if Category.REVERSE_CHARGE in used and not model.buyer.vat_id:
        fault = "is not a valid one" if model.buyer.identifier else "is missing"
        yield f"Your client’s VAT number {fault}, and a reverse charge needs it."
