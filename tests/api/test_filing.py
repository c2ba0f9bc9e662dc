from io import BytesIO
from zipfile import ZipFile

from tests.api.calls import answer, problem


def test_an_issued_invoice_is_noted_relinked_archived_and_copied(api):
    issued = api.issued()
    at = f"/invoices/{issued['id']}"
    assert answer(api.post(f"{at}/notes", {"internal_notes": "Called"}))["internal_notes"] == "Called"
    problem(api.post(f"{at}/notes", {"internal_notes": "Stale", "seen": ""}), 409)
    assert answer(api.post(f"{at}/replace-link"))["public_url"] != issued["public_url"]
    assert [answer(api.post(f"{at}/{step}"))["archived"] for step in ("archive", "restore")] == [True, False]
    copy = answer(api.post(f"{at}/duplicate"), 201)
    assert (copy["status"], copy["total"]) == ("draft", "100.00")
    problem(api.send("DELETE", f"/clients/{issued['client_id']}"), 409)
    for whose in at, f"/clients/{issued['client_id']}":
        assert answer(api.get(f"{whose}/reminders/pause")) == {"paused": False}
        answer(api.post(f"{whose}/reminders/pause", {"paused": True}))
        assert answer(api.get(f"{whose}/reminders/pause")) == {"paused": True}


def test_dates_filter_the_list_and_the_dashboard_and_export_count_everything(api):
    old, _ = api.issued(invoice_date="2025-01-06"), api.issued()
    assert [each["id"] for each in api.invoices("from=2025-01-06&to=2025-01-06")] == [old["id"]]
    board = answer(api.get("/dashboard"))
    assert [board[key][0]["amount"] for key in ("outstanding", "overdue")] == ["200.00", "100.00"]
    assert "pdfs/INV-0002-acme.pdf" in ZipFile(BytesIO(api.get("/export").data)).namelist()
