from app.jobs.worker import work_off
from tests.api.calls import Caller, answer, problem, refused_field


def test_an_endpoint_from_adding_to_removing(app, owner, outsider, runtime):
    api, stranger = Caller(app, owner), Caller(app, outsider)
    fields = {"url": "https://hooks.test/in", "events": ["invoice.paid"]}
    assert refused_field(api.post("/webhooks", fields | {"url": "hooks.test"})) == "url"
    added = answer(api.post("/webhooks", fields, key="once"), 201)
    assert answer(api.post("/webhooks", fields, key="once"), 201) == added == fields | {"id": added["id"]}
    assert answer(api.get("/webhooks"))["items"] == [added]
    path, choice = f"/webhooks/{added['id']}", {"events": ["invoice.issued"]}
    assert answer(api.post(path, choice)) == answer(api.get(path)) == added | choice
    secret = answer(api.get(f"{path}/secret"))
    answer(api.post(f"{path}/replace-secret"))
    assert answer(api.get(f"{path}/secret")) != secret

    invoice = api.issued()
    [delivery] = answer(api.get(f"{path}/deliveries"))["items"]
    assert delivery["payload"]["data"].items() <= invoice.items()
    resend = f"{path}/deliveries/{delivery['id']}/resend"
    problem(api.post(resend), 409)
    work_off(runtime)
    assert answer(api.post(resend), 202)["message_id"] == delivery["message_id"]
    assert answer(api.post(f"{path}/test"), 202)["event"] == "webhook.test"

    tries = [stranger.get(path + tail) for tail in ("", "/secret", "/deliveries")]
    tries += [stranger.post(each) for each in (resend, f"{path}/test", f"{path}/replace-secret")]
    assert {each.status_code for each in (*tries, stranger.post(path, choice), stranger.send("DELETE", path))} == {404}
    assert api.send("DELETE", path).status_code == 204
    problem(api.get(path), 404)
