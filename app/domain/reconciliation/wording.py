"""What the words of a transfer say about it."""

import re

from app.domain.matching import LEGAL_SUFFIXES, fold

# Longer than the remittance text of any payment scheme.
LONGEST_TEXT = 1000
INVOICE_WORDS = frozenset(
    """inv invs invoice invoices invno invnr bill rechnung rechnungen rechnungsnr rechnungsnummer re rg rech rechn renr
    rgnr facture factures factura fattura factuur faktura fatura hd hoadon don""".split()
)
NUMBER_WORDS = frozenset("no nos nr n num number numbers nummer numero so ref".split())
OTHER_NUMBER_WORDS = frozenset(
    """order po purchase customer cust client account acct kunde kunden kd kdnr kundennr kundennummer bestellung auftrag
    commande contract vertrag quote job project ticket unit suite week kw q id trace tel phone vat iban eref mref
    part instalment installment rate usd eur gbp vnd chf cad aud jan january feb february mar march apr april may jun
    june jul july aug august sep sept september oct october nov november dec december""".split()
)
BANK_WORDS = frozenset(
    """ach bacs bank bgc chaps chuyen ck co credit descr entry faster for fpi fps from gutschrift id incoming khoan name
    online orig paid payment payments pmt ppd ccd received ref reference sepa thanh thanks toan transfer trf tt
    uberweisung ueberweisung via von wire with zahlung zelle""".split()
)
_PROCESSORS = frozenset("stripe paypal square sumup zettle izettle adyen mollie worldpay braintree shopify".split())
_AFTER_A_PROCESSOR = (
    BANK_WORDS
    | LEGAL_SUFFIXES
    | frozenset("payout payouts settlement technology europe uk us canada australia com des st po s a".split())
)
_PART = re.compile(
    r"\b(part|partial|partly|instal+ments?|deposit|advance|on account|teilzahlung|teilbetrag|anzahlung|abschlag|rate"
    r"|acompte|dat coc|dot \d|\d of \d|rest to follow|balance to follow)\b"
)
_FEE = re.compile(r"\b(fees?|charges?|chgs?|gebuhr(en)?|gebuehr(en)?|spesen|frais|phi)\b")
_NO_SALE = re.compile(r"\b(refund|loan|interest|salary|dividend|reversal|erstattung|darlehen|zinsen)\b")


def says_part(text: str) -> bool:
    return bool(_PART.search(text))


def says_fee(text: str) -> bool:
    return bool(_FEE.search(text))


def says_no_sale(text: str) -> bool:
    return bool(_NO_SALE.search(text))


def names_processor(text: str) -> bool:
    """Stripe Payments UK does; Square Peg Design and Market Square do not."""
    words = re.findall(r"[^\W\d_]+", fold(text[:LONGEST_TEXT]))
    while words and words[0] in BANK_WORDS | {"payout"}:
        del words[0]
    if not words or words[0] not in _PROCESSORS:
        return False
    return words[0] == "stripe" or len(words) == 1 or words[1] in _AFTER_A_PROCESSOR
