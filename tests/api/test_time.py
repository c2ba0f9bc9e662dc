from io import BytesIO

from tests.api.calls import Caller, answer, problem, refused_field
from tests.support.timesheets import month_of_work


def test_a_fresh_account_goes_from_timesheet_to_invoice(app, api, outsider):
    imported = answer(api.post("/time-imports", data={"file": (BytesIO(month_of_work()), "february.csv")}), 201)
    assert (imported["imported"], imported["duplicates"]) == (47, 0)
    terms = {"client": "Acme", "rates": [{"rate": "150"}], "cap": {"hours": "168"}}
    path = "/engagements/" + answer(api.post("/engagements", terms), 201)["id"]
    typed = answer(api.post("/time-entries", {"text": "2.5h on the Acme homepage yesterday"}), 201)
    assert (typed["date"], typed["hours"], typed["rate"]) == ("2026-03-01", "2.5", "150.00")
    entry = f"/time-entries/{typed['id']}"
    assert answer(api.send("PATCH", entry, {"hours": "1:30"}))["hours"] == "1.5"
    assert refused_field(api.post("/time-entries", {"hours": "0"})) == "hours"
    assert answer(api.get(f"{path}/unbilled"))["held_back_hours"] == "1.5"
    assert answer(api.send("PATCH", path, {"cap": None}))["cap"] is None
    stranger = Caller(app, outsider)
    for address in (path, entry, f"/time-imports/{imported['id']}"):
        problem(stranger.get(address), 404)
        problem(stranger.send("DELETE", address), 404)
    problem(stranger.post(f"{path}/invoice"), 404)
    assert answer(api.post(f"{path}/invoice", {"to": "2026-02-28"}), 201)["total"] == "25200.00"
    problem(api.post(f"{path}/invoice", {"to": "2026-02-28"}), 409)
    assert [each["state"] for each in answer(api.get("/time-entries?limit=2"))["items"]] == ["unbilled", "billed"]
