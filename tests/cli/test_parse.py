import json

import pytest

from app.services import parsing
from tests.api.calls import TEXT
from tests.support.pdf import pdf_text


def request(**fields):
    return json.dumps({"id": "good", "text": TEXT, "today": "2026-03-02"} | fields, ensure_ascii=False).encode()


def answers(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_one_description_gives_json_and_a_pdf(run, tmp_path):
    result = run("parse", TEXT, "--today", "2026-03-02", "--pdf", str(tmp_path / "out.pdf"))
    printed = json.loads(result.stdout)
    assert (result.exit_code, printed["questions"], printed["reader"]) == (0, [], "built-in")
    assert (printed["invoice"]["total"], printed["invoice"]["due"]) == ("5425.00", "2026-04-01")
    assert "$5,425.00" in pdf_text((tmp_path / "out.pdf").read_bytes())
    assert answers(run("parse", "--jsonl", input=request(id=None))) == [printed]


def test_a_question_gives_no_pdf_until_it_is_answered(run, tmp_path):
    text = "10 hours of design for Acme"
    asked = run("parse", text, "--pdf", str(tmp_path / "out.pdf"))
    [question] = json.loads(asked.stdout)["question_details"]
    assert (asked.exit_code, asked.stderr) == (3, f"{question['text']}\n")
    assert not (tmp_path / "out.pdf").exists()

    assert json.loads(run("parse", text, "--answer", f"{question['key']}=80").stdout)["invoice"]["total"] == "800.00"
    [answered] = answers(run("parse", "--jsonl", input=request(text=text, answers={question["key"]: "80"})))
    assert answered["invoice"]["total"] == "800.00"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "either a description"),
        ((TEXT, "--jsonl"), "either a description"),
        ((TEXT, "--today", "3/2/2026"), "2026-03-02"),
        ((TEXT, "--pdf", "no/such/folder/out.pdf"), "cannot be written"),
        (("x" * 2001,), "2,000"),
    ],
)
def test_a_refusal_names_its_cause(run, arguments, cause):
    result = run("parse", *arguments)
    assert result.exit_code in (1, 2)
    assert cause in result.stderr


BAD_LINES = {
    "cut short": (b'{"id": "bad", "text": ', "not one JSON object"),
    "no text": (b'{"id": "bad"}', '"text"'),
    "long text": (request(id="bad", text="x" * 2001), "2,000"),
    "long line": (request(id="bad", text="x" * 300_000), "longer than"),
    "deep": (b'{"id": "bad", "text": ' + b"[" * 50_000, "nested too deeply"),
    "Latin-1": (b'{"id": "bad", "text": "caf\xe9"}', "not UTF-8"),
    "half a character": (b'{"id": "bad", "text": "\\ud800"}', "broken character"),
    "no date": (request(id="bad", today="soon"), '"today"'),
    "far date": (request(id="bad", today="9999-12-31"), "likely date"),
    "answers": (request(id="bad", answers=["80"]), '"answers"'),
}


@pytest.mark.parametrize("name", BAD_LINES)
def test_a_bad_line_is_answered_and_the_run_goes_on(run, name):
    line, cause = BAD_LINES[name]
    result = run("parse", "--jsonl", input=line + b"\n" + request())
    bad, good = answers(result)
    assert (result.exit_code, bad["id"], bad["invoice"], good["invoice"]["total"]) == (0, "bad", None, "5425.00")
    assert cause in bad["questions"][0]


def test_a_fault_on_one_line_shows_in_the_exit_code(run, monkeypatch):
    monkeypatch.setattr(parsing, "parse", lambda *_: 1 / 0)
    result = run("parse", "--jsonl", input=request() + b"\n" + request())
    assert (result.exit_code, [answer["invoice"] for answer in answers(result)]) == (1, [None, None])


def test_only_a_line_feed_ends_a_line(run):
    lines = b"\xef\xbb\xbf" + request(id="a\u2028b\x85") + b"\r\n\r\n" + request(id=2)
    found = answers(run("parse", "--jsonl", input=lines))
    assert [(answer["id"], answer["questions"]) for answer in found] == [("a\u2028b\x85", []), (2, [])]


def test_as_a_process_it_streams_utf8_stays_light_and_stores_nothing(spawn, data_dir, tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    process = spawn("parse", "--jsonl", PYTHONPROFILEIMPORTTIME="1", **ascii_only)
    process.stdin.write(request(text="2 hours of design for Müller at €50") + b"\n")
    process.stdin.flush()
    invoice = json.loads(process.stdout.readline())["invoice"]
    process.communicate()

    assert (process.returncode, invoice["client"], invoice["currency"]) == (0, "Müller", "EUR")
    imported = {line.rpartition("|")[2].strip() for line in (tmp_path / "stderr").read_text().splitlines()}
    assert imported & {"click", "flask", "sqlalchemy", "openai", "reportlab"} == {"click"}
    assert not data_dir.exists()
