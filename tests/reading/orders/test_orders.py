from dataclasses import fields
from datetime import date
from pathlib import Path

from app import wiring
from app.reading.orders import commands as c
from app.reading.orders.model import Pick
from app.reading.orders.reader import read_order
from app.settings import Settings
from tests.support.fake_openai import Reply, completion, fake_openai

CLIENTS = ("Acme Corp", "Globex", "Jo Miller", "Initech", "Void Studios", "Paid Media", "March & Co")
CONTEXT = c.OrderContext(date(2026, 12, 21), clients=CLIENTS, has_draft=True)
CHANGES = (c.RecordPayment, c.MarkPaid, c.Send, c.Void, c.DeleteDraft, c.ChangeDraft, c.Yes)


def written(value):
    match value:
        case c.Who(said, matches):
            return matches[0].split()[0] if matches else f"?{said}"
        case c.Amount(amount, currency):
            return f"{amount}{currency or ''}".removesuffix("USD")
        case c.Period(start, end):
            return f"{start}..{end}"
    return str(value)


def slots(record):
    for field in fields(record):
        value = getattr(record, field.name)
        if isinstance(value, c.Selection):
            yield from slots(value)
        elif value not in (None, field.default) and field.name not in ("text", "suggestion"):
            yield f"{field.name}={written(value)}"


def brief(command):
    return " ".join([type(command).__name__, *slots(command)])


def requests():
    lines = Path(__file__).with_name("requests.txt").read_text("utf-8").splitlines()[1:]
    return [(text, meant[2:]) for meant, row in zip(lines[::2], lines[1::2], strict=True) for text in row.split(" | ")]


def test_requests_are_read_as_meant():
    read = [(text, brief(read_order(text, CONTEXT)), meant) for text, meant in requests()]
    assert len(read) >= 300
    assert [each for each in read if each[1] != each[2]] == []


def test_a_negation_or_a_condition_is_never_a_change():
    for text, meant in requests():
        if meant.startswith(("RecordPayment", "MarkPaid", "Send", "Void", "DeleteDraft", "Yes")):
            for hedged in (f"don't {text}", f"{text} if they agree", f"maybe {text}"):
                assert not isinstance(read_order(hedged, CONTEXT), CHANGES), hedged


def test_a_shared_name_gives_every_candidate():
    context = c.OrderContext(CONTEXT.today, clients=("Jo Miller", "Jo Park", "John Lee"))
    assert read_order("remind jo", context).target.client == c.Who("jo", ("Jo Miller", "Jo Park"))
    assert read_order("remind Joan", context).target.client == c.Who("Joan")


def pick(command, **quotes):
    return completion(Pick(**dict.fromkeys(Pick.model_fields) | quotes | {"command": command}).model_dump_json())


def test_a_model_only_picks_and_quotes():
    text = "Jo forked over $200.50 on invoice 12"
    quotes = {"client": "Jo", "invoice": "invoice 12"}
    right = pick("record_payment", amount="$200.50", **quotes)
    with fake_openai() as server:
        settings = Settings(openai_base_url=server.url, llm_timeout=60)
        assert brief(read_order("send invoice 12", CONTEXT, wiring.language_model(settings))) == "Send number=12"
        assert server.requests == []
        for said, reply, meant in (
            (text, right, "RecordPayment number=12 client=Jo amount=200.5"),
            (text, pick("record_payment", amount="$900", **quotes), "NotUnderstood"),
            (text, pick("record_payment", amount="$200", **quotes), "NotUnderstood"),
            (text, pick("mark_paid", **quotes), "NotUnderstood"),
            (text.replace("forked", "never forked"), right, "NotUnderstood"),
            (f"has {text}?", right, "NotUnderstood"),
            (text, Reply(b"{}", 400), "NotUnderstood"),
        ):
            server.will_say(reply)
            assert brief(read_order(said, CONTEXT, wiring.language_model(settings))) == meant, said
        assert "Miller" not in str(server.requests)
