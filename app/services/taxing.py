"""Why a draft is taxed as it is, and what speaks against that."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from app.domain import vat_rates
from app.domain.invoice import Invoice
from app.domain.treatment import Treatment
from app.domain.vat_rule import CHARGING, Advice, advice_on, tax_point
from app.services.statements import Statement
from app.services.tax_ids import vat_number

NAMES = {
    Treatment.DOMESTIC: "Domestic VAT",
    Treatment.REVERSE_CHARGE: "Reverse charge",
    Treatment.ONE_STOP_SHOP: "The client’s rate (one-stop shop)",
    Treatment.OUTSIDE_SCOPE: "Outside the scope",
    Treatment.EXEMPT: "Exempt",
    Treatment.NOT_REGISTERED: "Not registered",
}


@dataclass(frozen=True)
class Explanation:
    name: str
    why: str


def advice_for(invoice: Invoice) -> Advice | None:
    return advice_on(invoice.content, invoice.seller.country, invoice.identity.tax_registration)


def explain(invoice: Invoice) -> Explanation | None:
    advice, content = advice_for(invoice), invoice.content
    if advice is None or content.treatment is None:
        return None
    as_expected = bool(_rates(invoice)) == (advice.treatment in CHARGING) or not content.taxes_stated
    if content.treatment is advice.treatment and as_expected:
        return Explanation(NAMES[content.treatment], advice.why)
    if content.treatment_proposed:
        return Explanation("Tax as you stated it", "")
    return Explanation(NAMES[content.treatment], "You chose this.")


def tax_gaps(record: Statement) -> list[tuple[str, str]]:
    """What the treatment needs and the invoice lacks, and taxes that conflict with it, as (field, message)."""
    invoice = record.invoice
    if invoice.seller.country == "VN":
        return list(_in_vietnam(invoice))
    advice = advice_for(invoice)
    if advice is None or not invoice.totals.lines:
        return []
    chosen = None if invoice.content.treatment_proposed else invoice.content.treatment
    advice = Advice(chosen, f"You chose “{NAMES[chosen]}”.") if chosen else advice
    conflict = _conflict(invoice, advice)
    return [*([("treatment", conflict)] if conflict else []), *_lacking(invoice)]


def _rates(invoice: Invoice) -> set[Decimal]:
    return {each.tax.percent for each in invoice.totals.taxes if each.tax.percent}


def _conflict(invoice: Invoice, advice: Advice) -> str:
    rates, content = _rates(invoice), invoice.content
    if advice.treatment not in CHARGING:
        return f"This invoice charges tax, where none is expected. {advice.why}" if rates else ""
    if not rates:
        return f"This invoice charges no VAT, where some is expected. {advice.why}"
    abroad = advice.treatment is Treatment.ONE_STOP_SHOP
    country = vat_rates.vat_country(content.client) if abroad else invoice.seller.country
    day = tax_point(content, invoice.invoice_date)
    if day < vat_rates.KNOWN_FROM:
        return f"VAT rates before {vat_rates.KNOWN_FROM.year} are not known here. Check the rate."
    standard = vat_rates.standard_rate(country, day)
    outdated = any(vat_rates.was_ever_standard(country, rate) for rate in rates)
    if standard in rates or not (content.taxes_stated or outdated):
        return ""
    whose = "the client’s" if abroad else "your"
    return f"The standard rate in {whose} country is {standard}% on this invoice’s date. Check that yours applies."


def _lacking(invoice: Invoice) -> Iterator[tuple[str, str]]:
    content, client = invoice.content, invoice.content.client
    if content.treatment is Treatment.EXEMPT and not content.exemption_reason.strip():
        yield "exemption_reason", "Say why the supply is exempt from VAT."
    if content.treatment is Treatment.REVERSE_CHARGE and not vat_number(client.country, client.tax_id):
        yield "client.tax_id", "A reverse charge needs the client’s valid VAT number."
    for whose, party in (("Your", invoice.seller), ("The client’s", client)):
        if vat_rates.in_special_territory(party):
            yield "territory", f"{whose} postcode is in a territory with its own VAT rules. Check the treatment."
            break


def _in_vietnam(invoice: Invoice) -> Iterator[tuple[str, str]]:
    ends = vat_rates.VIETNAM_8_ENDS
    if 8 in _rates(invoice) and tax_point(invoice.content, invoice.invoice_date) > ends:
        yield "treatment", f"The 8% rate was set to end on {ends.day} {ends:%B %Y}. Check that it was extended."
