"""An invoice as the XML of Vietnam's tax office: an unsigned draft, for a provider to number, sign and file."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from xml.etree.ElementTree import Comment, Element, SubElement, indent, tostring

from app.documents.filenames import pdf_filename
from app.documents.vietnam.words import amount_in_words
from app.domain.bill import Line
from app.domain.invoice import Invoice
from app.domain.money import to_major
from app.domain.party import Party
from app.domain.quantity import Unit, as_decimal
from app.domain.vietnam_vat import Item, is_sales_invoice, items_of, rate_totals

_VERSION = "2.1.1"
_UNSIGNED = (
    " UNSIGNED DRAFT. Not a valid e-invoice until a provider numbers, signs and files it."
    " BẢN NHÁP CHƯA KÝ SỐ, chưa có giá trị pháp lý. "
)
_GOODS, _DISCOUNT = "1", "3"
_UNITS = {Unit.HOURS: "Giờ", Unit.DAYS: "Ngày", Unit.WEEKS: "Tuần", Unit.MONTHS: "Tháng", Unit.FLAT: "Gói"}
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


def xml_filename(invoice: Invoice) -> str:
    return f"{pdf_filename(invoice).removesuffix('.pdf')}-unsigned-draft.xml"


def tax_office_xml(invoice: Invoice, symbol: str) -> bytes:
    """For an invoice that `services.tax_office.obstacles` has passed."""
    root = Element("HDon")
    root.append(Comment(_UNSIGNED))
    data = SubElement(root, "DLHDon", Id="data")
    _general(data, invoice, symbol)
    content, items = SubElement(data, "NDHDon"), items_of(invoice)
    _party(content, "NBan", invoice.seller, invoice.identity.legal_name.strip() or invoice.seller.name)
    _party(content, "NMua", invoice.content.client, invoice.content.client.name)
    listing = SubElement(content, "DSHHDVu")
    for position, item in enumerate(items, start=1):
        _item(listing, invoice, position, item)
    _totals(SubElement(content, "TToan"), invoice, items)
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"


def _general(parent: Element, invoice: Invoice, symbol: str) -> None:
    kind, title = ("2", "Hóa đơn bán hàng") if is_sales_invoice(invoice) else ("1", "Hóa đơn giá trị gia tăng")
    # A symbol's digits are the invoice's year, whichever year the setting was typed in.
    symbol = f"{symbol[0]}{invoice.invoice_date:%y}{symbol[3:]}"
    general = _fill(SubElement(parent, "TTChung"), PBan=_VERSION, THDon=title, KHMSHDon=kind, KHHDon=symbol)
    # The legal number comes from the provider's own yearly series.
    SubElement(general, "SHDon")
    rate = _figure(invoice.exchange.rate) if invoice.exchange and invoice.currency != "VND" else ""
    day = invoice.invoice_date.isoformat()
    _fill(general, NLap=day, HDCTTChinh="0", DVTTe=invoice.currency, TGia=rate, HTTToan="TM/CK")
    _other(general, "Số hóa đơn nội bộ", invoice.number or "")


def _party(parent: Element, tag: str, party: Party, name: str) -> None:
    is_foreign = party.country not in ("", "VN")
    places = (*party.address.splitlines(), party.city, party.postcode, party.country if is_foreign else "")
    address = ", ".join(place.strip() for place in places if place.strip())
    code = "" if is_foreign else _tax_code(party.tax_id)
    element = _fill(SubElement(parent, tag), Ten=name, MST=code, DChi=address)
    if is_foreign and party.tax_id.strip():
        _other(element, "Mã số thuế nước ngoài", party.tax_id)


def _tax_code(typed: str) -> str:
    digits = re.sub(r"[^0-9]", "", typed)
    return f"{digits[:10]}-{digits[10:]}" if len(digits) == 13 else digits


def _item(parent: Element, invoice: Invoice, position: int, item: Item) -> None:
    element, line = SubElement(parent, "HHDVu"), item.line
    name = line.description if line else "Chiết khấu thương mại"
    _fill(element, TChat=_DISCOUNT if item.net < 0 else _GOODS, STT=str(position), THHDVu=name)
    if line:
        unit = _UNITS.get(line.unit) or line.unit_name
        _fill(element, DVTinh=unit, SLuong=_figure(as_decimal(abs(line.quantity))), DGia=_net_price(invoice, line))
    _fill(element, ThTien=_sum(invoice, abs(item.net)), TSuat=item.rate)


def _net_price(invoice: Invoice, line: Line) -> str:
    bill = invoice.content.bill
    included = sum(Fraction(tax.percent) for tax in bill.taxes_on(line)) if bill.tax_inclusive else 0
    if not included:
        return _figure(abs(line.rate))
    return _figure(as_decimal(round(abs(Fraction(line.rate)) * 100 / (100 + included), 6)))


def _totals(element: Element, invoice: Invoice, items: list[Item]) -> None:
    totals = invoice.totals
    if not is_sales_invoice(invoice):
        rates = SubElement(element, "THTTLTSuat")
        for each in rate_totals(invoice):
            net, vat = _sum(invoice, each.net), _sum(invoice, each.vat)
            _fill(SubElement(rates, "LTSuat"), TSuat=each.rate, ThTien=net, TThue=vat)
        _fill(element, TgTCThue=_sum(invoice, totals.net), TgTThue=_sum(invoice, totals.tax))
    _fill(
        element,
        TTCKTMai=_sum(invoice, -sum(item.net for item in items if item.net < 0)),
        TgTTTBSo=_sum(invoice, totals.total),
        TgTTTBChu=amount_in_words(totals.total, invoice.currency),
    )


def _other(parent: Element, name: str, value: str) -> None:
    _fill(SubElement(SubElement(parent, "TTKhac"), "TTin"), TTruong=name, KDLieu="string", DLieu=value)


def _fill(parent: Element, **children: str) -> Element:
    """Leaves out those that are empty."""
    for tag, value in children.items():
        if text := " ".join(_NOT_IN_XML.sub(" ", unicodedata.normalize("NFC", value)).split()):
            SubElement(parent, tag).text = text
    return parent


def _sum(invoice: Invoice, amount: int) -> str:
    return f"{to_major(amount, invoice.currency):f}"


def _figure(figure: Decimal) -> str:
    return f"{figure.normalize():f}"
