import pytest

from tests.api.calls import answer, part, refused_field

SELLER = {
    "name": "Studio Nord",
    "address": "Hauptstraße 1",
    "city": "Berlin",
    "postcode": "10115",
    "country": "DE",
    "currency": "EUR",
    "tax_id": "DE136695976",
    "iban": "DE89370400440532013000",
}


def test_the_account_changes_only_where_named_and_can_be_posted_back(api):
    saved = answer(api.post("/account", SELLER | {"taxes": [{"name": "USt", "percent": 19}]}))
    assert part(saved, SELLER) == SELLER
    assert answer(api.post("/account", saved | {"plan": "team"})) == saved
    assert answer(api.post("/account", {"city": "Bonn"})) == answer(api.get("/account")) == saved | {"city": "Bonn"}


def test_numbering_can_carry_on_from_another_tool(api):
    answer(api.post("/account", {"number_pattern": "HE-{YYYY}-{NNN}", "first_number": 42}))
    assert api.issued()["number"] == "HE-2026-042"


@pytest.mark.parametrize(
    "body",
    [{"iban": "DE00"}, {"country": "XX"}, {"currency": None}, {"timezone": "Mars"}, {"rounding": "up"}, {"vat": 1}],
)
def test_a_bad_detail_changes_nothing(api, body):
    before = answer(api.get("/account"))
    assert [refused_field(api.post("/account", {"name": "New"} | body))] == list(body)
    assert answer(api.get("/account")) == before


def test_clients_are_created_read_changed_and_listed(api):
    created = api.post("/clients", {"name": "Acme", "email": "pay@acme.example", "country": "gb", "postcode": 1234})
    acme, path = answer(created, 201), created.location.removeprefix("/api")
    assert (acme["country"], acme["postcode"], acme["outstanding"]) == ("GB", "1234", [])
    assert answer(api.post(path, acme)) == acme
    assert answer(api.post(path, {"city": "Leeds"})) == acme | {"city": "Leeds"}

    api.issued(), api.issued(client="Zed")
    assert answer(api.get(path))["outstanding"] == [{"currency": "USD", "amount": "100.00"}]
    page = answer(api.get("/clients?limit=1"))
    following = answer(api.get(page["next"].removeprefix("http://localhost/api")))
    assert [client["name"] for client in page["items"] + following["items"]] == ["Acme", "Zed"]


@pytest.mark.parametrize(("body", "field"), [({}, "name"), ({"name": "A", "phone": "1"}, "phone")])
def test_a_bad_client_is_refused(api, body, field):
    assert refused_field(api.post("/clients", body)) == field


def test_a_doubtful_tax_id_is_kept_with_a_warning_beside_the_new_details(api):
    account = answer(api.post("/account", {"country": "GB", "tax_id": "GB1", "sort_code": "20-00-00"}))
    assert (account["tax_id"], account["sort_code"], len(account["warnings"])) == ("GB1", "200000", 1)
    given = {"name": "Acme", "country": "DE", "tax_id": "DE1", "is_business": True, "currency": "EUR", "language": "de"}
    client = api.post("/clients", given).json
    assert (part(client, given), len(client["warnings"])) == (given, 1)
    assert answer(api.post(f"/clients/{client['id']}", client)) == client
