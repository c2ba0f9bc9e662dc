from datetime import date

from app.reading.quoting import read_quote_request

TODAY = date(2026, 3, 2)


def test_a_request_keeps_its_length_and_loses_its_expiry():
    for text, expires in {
        "Quote Acme $500 for a logo": None,
        "Please make a quote for Acme $500 for a logo, valid for 14 days": date(2026, 3, 16),
        "Estimate for Acme $500 for a logo (good for two weeks)": date(2026, 3, 16),
        "quote: Acme $500 for a logo valid for a month": date(2026, 4, 2),
        "Quote Acme $500 for a logo, expires on 15 January": date(2027, 1, 15),
        "Quote Acme $500 for a logo, valid until 4/5/2026": date(2026, 5, 4),
        "Quote Acme $500 for a logo, valid until the end of the month": date(2026, 3, 31),
        "Quote Acme $500 for a logo, valid until Friday": date(2026, 3, 6),
    }.items():
        request = read_quote_request(text, TODAY, "GB")
        assert (request.expires, request.unread, len(request.rest)) == (expires, "", len(text)), text
        assert " ".join(request.rest.split()) == "Bill Acme $500 for a logo"
        assert request.rest.index("$500") == text.index("$500")


def test_an_expiry_that_names_no_day_is_handed_back():
    request = read_quote_request("Quote Acme $500, valid until 31 February", TODAY, "GB")
    assert (request.expires, request.unread) == (None, "valid until 31 February")


def test_an_invoice_that_mentions_a_quote_is_no_request():
    for text in (
        "Bill Acme $500 as quoted",
        "Acme $500 per quote Q-12",
        "Quote Q-12 was accepted, bill Acme $500",
        "Quoted Acme $500, bill it",
        "estimate 3 hours at $50 for Acme",
        "Quote",
    ):
        assert read_quote_request(text, TODAY, "US") is None, text
