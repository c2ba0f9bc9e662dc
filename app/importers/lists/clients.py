"""Clients from an address book, another invoicing tool, or our own export."""

import re
from dataclasses import dataclass

from app.domain.party import Party
from app.importers.errors import UnreadableValue
from app.importers.lists.countries import country_named
from app.importers.lists.listing import Listing, list_rows
from app.importers.tables.currencies import currency_named
from app.importers.tables.headings import Headings
from app.importers.tables.rows import Row
from app.importers.tables.table import read_table
from app.importers.tables.wording import words_in

_HEADINGS = Headings(
    {
        "name": "company, company name, organization, organisation, organization name, organisation name, "
        "organization 1 name, business name, firma, firmenname, société, entreprise, empresa, bedrijf, công ty, "
        "client, client name, customer, customer name, display name, name, contact name, full name, contact, kunde, "
        "nom, cliente, nombre, naam, khách hàng, tên khách hàng, tên",
        "first_name": "first name, given name, contact first name, vorname, prénom, voornaam",
        "last_name": "last name, family name, surname, contact last name, nachname, achternaam",
        "email": "billing email, email, email address, e-mail 1 value, main email, contact email, mail, "
        "e-mail-adresse, courriel, correo, correo electrónico",
        "address": "billing address, billing street, billing address line 1, billing address 1, address, "
        "address line 1, address 1, street, street address, po address line 1, address 1 street, business street, "
        "adresse, straße, anschrift, rue, dirección, adres, indirizzo, địa chỉ",
        "address_2": "billing address line 2, billing address 2, billing street 2, address line 2, address 2, "
        "street 2, po address line 2, address 1 extended address, business street 2",
        "address_3": "address line 3, address 3, po address line 3",
        "city": "billing city, city, town, town city, po city, address 1 city, business city, ort, stadt, ville, "
        "ciudad, plaats, città, thành phố",
        "region": "billing state, state, province, state province, province state, region, county, po region, "
        "address 1 region, business state",
        "postcode": "billing zip, billing postal code, billing code, postcode, postal code, zip, zip code, "
        "po postal code, address 1 postal code, business postal code, plz, postleitzahl, code postal, código postal",
        "country": "billing country, country, country code, po country, address 1 country, business country region, "
        "land, pays, país, paese, quốc gia",
        "tax_id": "tax id, vat number, vat id, vat no, vat, tax number, tax registration number, abn, gstin, ein, "
        "ust-idnr, ust-id, numéro de tva, nif, cif, btw-nummer, partita iva, mã số thuế, mst",
        "currency": "currency, currency code, währung, devise, moneda",
    }
)
# Where an address is incomplete without its state.
_WITH_STATES = frozenset("US CA AU BR MX IN".split())
_ADDRESS = re.compile(r"[^\s<>,;:]+@[^\s<>,;:]+")


@dataclass(frozen=True, slots=True)
class ListedClient:
    party: Party
    currency: str = ""
    place: str = ""


def read_clients(content: bytes, *, country: str) -> Listing[ListedClient]:
    """A client without a country keeps none: `country` only settles how the file is read."""
    table = read_table(content, _HEADINGS, country, one_column=True)
    columns = _HEADINGS.columns(table.header)
    if not (columns["name"] or columns["first_name"] or columns["last_name"]):
        raise table.columns_unknown("No column gives the clients' names. Name one Name or Company.")
    return list_rows(table, lambda row: _client(row, columns, country))


def _client(row: Row, columns: dict[str, list[int]], home: str) -> ListedClient:
    said = {role: words_in(row, found) for role, found in columns.items()}
    name = said["name"] or f"{said['first_name']} {said['last_name']}".strip()
    if not name:
        raise UnreadableValue("The name is missing.")
    country, postcode = country_named(said["country"]), said["postcode"]
    if country in ("US", "DE", "FR", "ES", "IT") and re.fullmatch(r"\d{4}", postcode):
        postcode = f"0{postcode}"  # A spreadsheet took it for a number.
    region = said["region"] if (country or home) in _WITH_STATES else ""
    email = _ADDRESS.search(said["email"][:500])
    party = Party(
        name=name,
        email=email[0] if email else said["email"],
        address="\n".join(filter(None, (said["address"], said["address_2"], said["address_3"]))),
        city=", ".join(filter(None, (said["city"], region))),
        postcode=postcode,
        country=country,
        tax_id=said["tax_id"],
    )
    return ListedClient(party, said["currency"] and currency_named(said["currency"].split()[-1], ""), row.place)
