import csv
import hashlib
import io
import json
from zipfile import ZipFile

import pytest
from sqlalchemy import func, select

from app.domain.party import Party
from app.services import drafting, payments, printing
from app.services.cards import paying
from app.store.columns import Base
from app.store.tables import UserRow
from tests.services.steps import everything_of, issued
from tests.support.builders import PASSWORD, bill, draft, line
from tests.support.stripe.builders import connected

PAGE = "/dashboard/settings/data"


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


def rows_of(archive, name):
    return list(csv.DictReader(io.StringIO(archive.read(name).decode("utf-8-sig"))))


@pytest.mark.both_databases
def test_the_export_holds_everything_and_nobody_elses(user, owner, outsider):
    lines = line("500", description="=1+1"), line("-100", description='Café, "rebate"')
    record = issued(owner, draft(bill(*lines), Party("@Acme")))
    payments.mark_paid(owner, record.id)
    drafting.create_draft(owner, draft(client="Bolt"), internal_notes="Ask about April")
    issued(outsider, draft(client="Zanzibar"))

    token = user.open(PAGE).value("csrf_token")
    with user.client.post(f"{PAGE}/export", data={"csrf_token": token}) as response:
        archive = ZipFile(io.BytesIO(response.data))

    figures = [(row["number"], row["status"], row["client"], row["total"]) for row in rows_of(archive, "invoices.csv")]
    assert figures == [("INV-0001", "paid", "'@Acme", "400.00"), ("", "draft", "Bolt", "100.00")]
    written = [(row["description"], row["amount"]) for row in rows_of(archive, "lines.csv")]
    assert written == [("'=1+1", "500.00"), ('Café, "rebate"', "-100.00"), ("Design", "100.00")]
    assert [(row["number"], row["amount"]) for row in rows_of(archive, "payments.csv")] == [("INV-0001", "400.00")]
    assert [each["internal_notes"] for each in json.loads(archive.read("invoices.json"))] == ["", "Ask about April"]
    assert json.loads(archive.read("clients.json"))[0]["name"] == "@Acme"
    pdf = archive.read("pdfs/INV-0001-acme.pdf")
    assert pdf == printing.pdf_as_issued(owner, record.id).content
    assert json.loads(archive.read("records/issued_pdfs.json"))[0]["sha256"] == hashlib.sha256(pdf).hexdigest()
    assert "invoice.issued" in [each["action"] for each in json.loads(archive.read("records/audit_entries.json"))]
    whole = b"".join(map(archive.read, archive.namelist()))
    assert [word for word in (b"Zanzibar", b"argon2", b"sealed", outsider.account_id.encode()) if word in whole] == []


@pytest.mark.both_databases
def test_deleting_takes_all_and_leaves_nothing_payable(user, owner, outsider, runtime, stripe_fake):
    connected(owner, stripe_fake)
    link = issued(owner).public_url
    paying.start_checkout(runtime, link.split("/")[-2])
    issued(outsider)
    own, others = everything_of(owner), everything_of(outsider)

    def delete(**typed):
        return user.open(PAGE).press("Delete my account", {"confirmation": owner.email, "password": PASSWORD} | typed)

    assert owner.email in delete(confirmation="yes").error("confirmation")
    assert "not your current password" in delete(password="wrong").error("password")
    assert everything_of(owner) == own
    stripe_fake.down = True
    assert "Nothing was deleted" in delete().text
    assert everything_of(owner)["invoices"] == own["invoices"]

    stripe_fake.down = False
    assert "Your account is deleted" in delete().text
    assert [each["status"] for each in stripe_fake.all("checkout.session")] == ["expired"]
    assert user.open("/dashboard").path == "/login"
    assert user.open(link).status == 404
    with runtime.database.read() as session:
        assert session.get(UserRow, owner.user_id) is None
        for table in (each for each in Base.metadata.sorted_tables if "account_id" in each.c):
            assert not session.scalar(select(func.count()).where(table.c.account_id == owner.account_id)), table
    assert everything_of(outsider) == others
