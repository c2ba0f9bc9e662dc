import json

import pytest

from app.reading.scoring import Case, Outcome, judge
from tests.reading.model.quoting import line
from tests.support.fake_openai import Reply, fake_openai

LABEL = {"quantity": "1", "rate": "90", "amount": "90.00", "word": "logo"}
INVOICE = {
    "client": None,
    "currency": "USD",
    "due": "2026-04-01",
    "total": "90.00",
    "balance": "90.00",
    "lines": [LABEL],
}


def case(text="logo $90", expect=None, **changes):
    return {"id": "c", "today": "2026-03-02", "text": text, "expect": expect or INVOICE | changes}


@pytest.fixture
def file_of(tmp_path):
    def write(*cases):
        (tmp_path / "cases.jsonl").write_text("".join(f"{json.dumps(each)}\n" for each in cases))
        return str(tmp_path / "cases.jsonl")

    return write


def rows(result):
    return [" ".join(row.split()) for row in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("labelled", "outcome"),
    [
        (case(), "right"),
        (case("logo", {"ask": "no price"}), "right"),
        (case("logo"), "asked"),
        (case("x" * 2001), "asked"),
        (case(client="Acme"), "misread detail"),
        (case(due="2026-04-02"), "misread detail"),
        (case(lines=[LABEL | {"word": "flyer"}]), "misread detail"),
        (case(lines=[LABEL | {"quantity": "2", "rate": "45"}]), "misread detail"),
        (case(expect={"ask": "why"}), "misread money"),
        (case(currency="EUR"), "misread money"),
        (case(total="91"), "misread money"),
        (case(balance="0"), "misread money"),
        (case(lines=[LABEL | {"amount": "45"}] * 2), "misread money"),
    ],
)
def test_outcomes(run, file_of, labelled, outcome):
    result = run("eval", "--show", file_of(labelled))
    assert f"{outcome} 1 100.0%" in rows(result)
    assert (f"c {outcome} (" in result.stdout) == (outcome != "right")


def test_a_label_with_no_word_leaves_the_named_line_to_its_own():
    labelled = Case.model_validate(case(lines=[LABEL | {"word": None}, LABEL]))
    lines = [LABEL | {"description": name} for name in ("Logo", "Flyer")]
    assert judge(labelled, [], INVOICE | {"lines": lines}).outcome is Outcome.RIGHT


def test_the_practice_set_gives_the_built_in_reader_no_percentage(run):
    result = run("eval", "--limit", "5")
    assert "Cases scored: 5" in result.stdout
    assert "not its accuracy" in result.stdout
    assert "%" not in result.stdout


def test_a_model_is_not_credited_with_the_cases_that_fell_back(run, file_of):
    with fake_openai() as server:
        server.will_say({"lines": [line("logo", "$90")]}, Reply(b"{}", 500))
        variables = {"OPENAI_BASE_URL": server.url, "INVOICEFORGE_LLM_MODEL": "tiny"}
        printed = rows(run("eval", file_of(case(), case("Logo $90")), env=variables))
    assert printed[:3] == ["Reader: the language model tiny", "Cases scored: 1", "right 1 100.0%"]
    assert printed[-2] == "Fell back to the built-in reader, and not scored: 1 of 2"
    assert "error 500" in printed[-1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        (b"\n", "holds no cases"),
        (b"\xff\xfe", "not UTF-8"),
        (b"\n{", "line 2: Invalid JSON"),
        (json.dumps(case(total="lots")).encode(), "line 1: expect.total:"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(run, tmp_path, content, cause):
    if content:
        (tmp_path / "bad").write_bytes(content)
    result = run("eval", str(tmp_path / "bad"))
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr
