"""A price list from a spreadsheet or another invoicing tool."""

from dataclasses import dataclass
from decimal import Decimal

from app.domain.currency import decimals_of
from app.domain.quantity import Unit
from app.importers.errors import UnreadableValue, quoted
from app.importers.lists.listing import Listing, list_rows
from app.importers.tables.answers import read_answer
from app.importers.tables.currencies import currency_named, mark_in_heading
from app.importers.tables.figures import Figures, is_blank, settle_figures, take_apart
from app.importers.tables.headings import Headings
from app.importers.tables.rows import Row
from app.importers.tables.table import read_table
from app.importers.tables.wording import words_in
from app.importers.text import folded, phrases

_HEADINGS = Headings(
    {
        "name": "name, item name, item, product name, product service name, product service, product, service, "
        "service name, title, bezeichnung, artikel, leistung, nom, désignation, article, nombre, producto, naam, tên, "
        "sản phẩm, dịch vụ",
        "description": "sales description, description, item description, details, notes, beschreibung, "
        "descripción, omschrijving, mô tả",
        "price": "unit price, sales unit price, sales price, sales price rate, selling price, price, net price, rate, "
        "unit cost, amount, einzelpreis, nettopreis, preis, prix unitaire, prix, precio, prijs, prezzo, đơn giá, giá",
        "unit": "unit, units, per, unit of measure, usage unit, einheit, unité, unidad, eenheid, đơn vị, đơn vị tính",
        "currency": "currency, currency code, währung, devise, moneda, valuta",
        "tax_rate": "tax rate, vat rate, tax percentage, tax percent, vat, tax, gst, mwst, ust, steuersatz, tva, iva, "
        "btw, thuế suất",
        "taxable": "taxable, is taxable",
    }
)
_UNITS = {
    name: unit
    for unit, names in {
        Unit.HOURS: "hours, hour, hourly, hrs, hr, h, stunde, stunden, std, heure, heures, hora, horas, uur, giờ",
        Unit.DAYS: "days, day, daily, tag, tage, jour, jours, día, días, dag, ngày",
        Unit.WEEKS: "weeks, week, weekly, wk, woche, wochen, semaine, semana, tuần",
        Unit.MONTHS: "months, month, monthly, mo, monat, monate, mois, mes, maand, tháng",
        Unit.FLAT: "flat, fixed, flat fee, flat rate, pauschal, pauschale, forfait",
    }.items()
    for name in phrases(names)
}


@dataclass(frozen=True, slots=True)
class ListedItem:
    name: str
    unit_price: Decimal
    """In major units."""
    currency: str
    unit: Unit = Unit.ITEMS
    description: str = ""
    tax_rate: Decimal | None = None
    """A percentage, or None where the file gives none."""
    place: str = ""


def read_items(content: bytes, *, country: str, currency: str) -> Listing[ListedItem]:
    """`country` and `currency` settle only what the file leaves open."""
    table = read_table(content, _HEADINGS, country)
    columns = _HEADINGS.columns(table.header)
    if not columns["price"] or not (columns["name"] or columns["description"]):
        raise table.columns_unknown("A price list needs a column called Name and one called Price.")
    figures = settle_figures((row.cell(columns["price"][0]) for row in table.rows), country=country)
    mark = mark_in_heading(table.header[columns["price"][0]])
    usual = currency_named(mark, currency) if mark else currency
    return list_rows(table, lambda row: _item(row, columns, figures, usual))


def _item(row: Row, columns: dict[str, list[int]], figures: Figures, usual_currency: str) -> ListedItem:
    said = {role: words_in(row, found) for role, found in columns.items()}
    price = row.cell(columns["price"][0])
    if not (said["name"] or said["description"]) or is_blank(price):
        raise UnreadableValue(f"The {'price' if is_blank(price) else 'name'} is missing.")
    currency = currency_named(said["currency"].split()[-1], usual_currency) if said["currency"] else usual_currency
    if (written := take_apart(price)) and written.unit:
        beside = currency_named(written.unit, currency)
        if said["currency"] and beside != currency:
            raise UnreadableValue(f"Its price is in {beside}, but its currency is {currency}.")
        currency = beside
    return ListedItem(
        name=said["name"] or said["description"],
        unit_price=figures.read(price, decimals_of(currency)),
        currency=currency,
        unit=_UNITS.get(folded(said["unit"]).removeprefix("per "), Unit.ITEMS),
        description=said["description"] if said["name"] else "",
        tax_rate=Decimal(0) if read_answer(said["taxable"], "it is taxable") is False else _tax_rate(said["tax_rate"]),
        place=row.place,
    )


def _tax_rate(text: str) -> Decimal | None:
    if not text:
        return None
    if not any(map(str.isdigit, text)):
        return None if read_answer(text, "it is taxed") else Decimal(0)
    figure, percent, _ = text.partition("%")  # Xero writes “20% (VAT on Income)”.
    rate = Figures(".").read(figure.strip().replace(",", "."))
    if not 0 <= rate <= 100 or (0 < rate < 1 and not percent):
        raise UnreadableValue(f"The tax rate {quoted(text)} is unclear. Write it as a percentage, such as 20%.")
    return rate
