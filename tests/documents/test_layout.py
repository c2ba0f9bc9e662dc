"""Geometry, measured on the finished PDF."""

import re
from decimal import Decimal

import pytest

from app.documents.pdf import render_pdf
from app.domain.bill import Discount
from app.domain.invoice import Paper
from app.domain.party import Party
from app.domain.quantity import Unit
from tests.documents.samples import as_of_today, bill, flat, invoice, line, tax
from tests.support.pdf import open_pdf
from tests.support.shortcuts import sampled


def tidy_pages(invoice, link=None):
    """Each page's words, having checked that all stay within the margins and that none touches another."""
    with open_pdf(render_pdf(*as_of_today(invoice), link)) as document:
        pages = []
        for page in document.pages:
            words = page.extract_words(x_tolerance=1, y_tolerance=0.1, use_text_flow=True)
            downwards = sorted(words, key=lambda word: word["top"])
            for index, word in enumerate(downwards):
                assert 50 < word["x0"] <= word["x1"] < page.width - 50, word
                assert 40 < word["top"] < word["bottom"] < page.height - 25, word
                assert_clear_of(word, downwards[index + 1 :])
            pages.append(words)
        return pages


def assert_clear_of(word, lower_words):
    for other in lower_words:
        if other["top"] >= word["bottom"]:
            return
        assert other["x0"] > word["x1"] + 1 or word["x0"] > other["x1"] + 1, (word, other)


def texts(*pages):
    return [word["text"] for page in pages for word in page]


def test_one_item_of_45_lines_flows_to_the_next_page():
    steps = [f"step{n}" for n in range(45)]
    first, second = tidy_pages(invoice(bill(line("\n".join(steps)))))
    assert [word for word in texts(first, second) if word.startswith("step")] == steps
    assert "step0" in texts(first)
    assert {"Description", "step44", "Total"} <= set(texts(second))


def test_the_longest_notes_flow_whole_and_in_order():
    words = [f"term{n:05}" for n in range(1000)]
    pages = tidy_pages(invoice(notes=" ".join(words), footer="Registered in Oregon"))
    assert [word for word in texts(*pages) if word.startswith("term")] == words
    assert "Description" not in texts(pages[-1])


@pytest.mark.parametrize("piece", sampled(["Ж", "Ж\n"], one_in=2))
def test_every_field_at_its_limit_loses_nothing(piece):
    used = []

    def text(length):
        used.append((piece * length)[:length])
        return used[-1]

    def party():
        return Party(text(200), text(254), text(500), text(100), text(20), "US", text(50))

    charged = bill(line(text(600), unit=Unit.ITEMS, unit_name=text(30)), taxes=(tax("5", text(40)),))
    fields = {"po_number": text(100), "project": text(200), "notes": text(300), "payment_instructions": text(300)}
    pages = tidy_pages(invoice(charged, seller=party(), client=party(), footer="ю\n" * 250, **fields), "x" * 300)
    assert "".join(texts(*pages)).count("Ж") == "".join(used).count("Ж")
    assert all(texts(page).count("ю") == 250 for page in pages)


@pytest.mark.parametrize("paper", Paper)
def test_fifteen_digit_figures_stay_whole_and_apart(paper):
    charged = bill(
        line("Ж" * 80, "999999999999.1234567891", "-0.12345678", Unit.ITEMS, unit_name="Ж" * 30),
        flat("9999999999999.12345678", taxes=(tax("9.975", "Ж" * 40),)),
        currency="CHF",
        discount=Discount(percent=Decimal("12.3456")),
    )
    printed = texts(*tidy_pages(invoice(charged, paper=paper)))
    assert {"999,999,999,999.1234567891", "9,999,999,999,999.12345678", "9,999,999,999,999.12"} <= set(printed)


def test_amounts_share_a_right_edge():
    (page,) = tidy_pages(invoice(bill(line(rate="1"), line(rate="1111"), taxes=(tax("10"),))))
    edges = {word["text"]: round(word["x1"], 1) for word in page}
    assert len({edges[text] for text in ("$40.00", "$44,440.00", "$44,480.00", "$4,448.00", "$48,928.00")}) == 1
    assert edges["$1.00"] == edges["$1,111.00"] == edges["Rate"]


@pytest.mark.parametrize("count", sampled(range(11, 19), one_in=3))
def test_the_totals_stay_together_with_the_last_line(count):
    charged = bill(*(flat("1", f"task{n}") for n in range(count)), taxes=(tax("10"),), deposit=50)
    assert {f"task{count - 1}", "Subtotal", "Balance"} <= set(texts(tidy_pages(invoice(charged))[-1]))


@pytest.mark.exhaustive
def test_a_thousand_lines():
    with open_pdf(render_pdf(*as_of_today(invoice(bill(*(flat("1", f"task{n}") for n in range(1000))))))) as document:
        assert re.search(r"task999 .*Total \$1,000\.00", document.pages[-1].extract_text(), re.DOTALL)
