from decimal import Decimal

from app.domain.party import Party
from app.domain.quantity import Unit
from app.importers.lists import read_clients, read_items


def parties(text):
    return [each.party for each in read_clients(text.encode(), country="US").entries]


def test_clients_come_from_other_tools_and_our_own_export():
    acme = Party("Acme", "ap@acme.example", "1 Main St\nSuite 2", "Boston, MA", "02110", "US")
    for header in (
        "*ContactName,EmailAddress,POAddressLine1,POAddressLine2,POCity,PORegion,POPostalCode,POCountry",
        "Company,E-mail Address,Business Street,Business Street 2,Business City,Business State,ZIP,Country",
    ):
        assert parties(f"{header}\nAcme,AP <ap@acme.example>,1 Main St,Suite 2,Boston,MA,2110,USA") == [acme]
    assert parties("id,name,country\n1,'=Plus,Deutschland\n2,'t Hoekje,NLD\n3,Total,\n4,X,Narnia") == [
        Party("=Plus", country="DE"), Party("'t Hoekje", country="NL"), Party("Total"),
    ]  # fmt: skip
    assert parties("Name\nAcme, Inc.\nJo") == [Party("Acme, Inc."), Party("Jo")]
    assert parties("```csv\nFirst Name,Last Name,Company\nJo,Li,\n```") == [Party("Jo Li")]


def test_items_keep_their_exact_price_or_are_named():
    text = "Item;Price;Unit;VAT\nLogo;1.200,50 €;pauschal;19%\nCall;90;per hour;\nA;;;\nB;ask;;\nC;1;;0,19"
    listing = read_items(text.encode(), country="DE", currency="CHF")
    assert [(each.name, each.unit_price, each.currency, each.unit, each.tax_rate) for each in listing.entries] == [
        ("Logo", Decimal("1200.50"), "EUR", Unit.FLAT, 19),
        ("Call", 90, "CHF", Unit.HOURS, None),
    ]
    assert [row.place for row in listing.unreadable] == ["row 4", "row 5", "row 6"]
