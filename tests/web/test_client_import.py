from io import BytesIO

import pytest

from app.domain.party import Party
from app.services import clients
from tests.api.calls import Caller, answer, problem, refused_field

LIST = b"Name,Email,Country\nACME LTD,new@acme.example,\nAcme Inc,,Canada\nacme inc,,\nJo,<b>,\n"


def upload(user, content):
    path = "/dashboard/clients/import"
    return user.post(path, {"csrf_token": user.open(path).value("csrf_token"), "file": (BytesIO(content), "c.csv")})


@pytest.mark.both_databases
def test_only_new_names_are_added_and_only_to_the_callers_account(app, owner, outsider):
    clients.create_client(owner, Party("Acme Ltd"))
    api = Caller(app, owner)
    for counts in ((1, 2), (0, 3)):
        result = answer(api.post("/client-imports", data={"file": (BytesIO(LIST), "c.csv")}))
        assert (result["imported"], result["duplicates"], result["unreadable"][0]["place"]) == (*counts, "row 5")
    assert set(clients.address_book(owner)) == {Party("Acme Ltd"), Party("Acme Inc", country="CA")}
    assert not clients.address_book(outsider)
    assert refused_field(api.post("/client-imports", {})) == "file"
    problem(api.post("/client-imports", data={"file": (BytesIO(b"a,b\n1,2"), "c.csv")}), 422)


def test_the_page_says_what_was_added_and_what_was_not(user):
    text = upload(user, LIST).text
    assert "Added 2 clients. Already saved: 1." in text
    assert "Row 5" in text
    assert "is a PDF" in upload(user, b"%PDF-1.7").text
