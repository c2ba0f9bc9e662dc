from datetime import date

from app.reading.cadence import read_cadence

TODAY = date(2026, 12, 21)


def test_reads_the_schedule_and_blanks_its_words():
    for words, expected in {
        "on the 1st of every month": "monthly 2027-01-01 None None",
        "monthly": "monthly 2026-12-21 None None",
        "every month on the 15th for 6 months": "monthly 2027-01-15 None 6",
        "on the last day of each month starting in February until June": "monthly 2027-02-28 2027-06-30 None",
        "every Friday 10 times": "weekly 2026-12-25 None 10",
        "weekly on Mondays from 2027-01-02": "weekly 2027-01-04 None None",
        "at the end of every quarter for two years": "quarterly 2026-12-31 None 8",
        "every 3 months starting 2/1/2027 through 2028": "quarterly 2027-02-01 2028-12-31 None",
        "every year on March 3rd": "yearly 2027-03-03 None None",
        "each month from March to May 2027": "monthly 2027-03-01 2027-05-31 None",
    }.items():
        text = f"Bill Acme $2,000 {words} for the retainer"
        cadence = read_cadence(text, TODAY, "US")
        plan = cadence.schedule
        assert f"{plan.rhythm} {plan.start} {plan.end} {plan.count}" == expected, words
        assert (len(cadence.rest), " ".join(cadence.rest.split())) == (len(text), "Bill Acme $2,000 for the retainer")
        assert " ".join(text[start:end] for start, end in cadence.spans) == words


def test_leaves_single_invoices_alone():
    for text in (
        "Acme, 3 months of hosting at $50 a month",
        "Acme, 3 months of hosting at $50 each month",
        "Acme monthly retainer for March $900",
        "Acme weekly cleaning, 4 visits at $80",
        "Acme cleaning every week, 4 visits at $80",
        "Acme logo $500, late fee 2% monthly",
        "Acme quarterly report $400",
        "Bill Gardeners Weekly $300 for the article",
        "Acme, cleaned every Monday in March, $320",
        "Acme dog walking daily, 5 days at $20",
    ):
        assert read_cadence(text, TODAY, "US") is None, text


def test_says_what_it_cannot_schedule():
    for words, cause in {
        "every two weeks": "“every two weeks” is not a rhythm",
        "every other Friday": "is not a rhythm",
        "fortnightly": "is not a rhythm",
        "twice a month": "is not a rhythm",
        "on the 1st and 15th of every month": "is not a rhythm",
        "on the first Monday of every month": "is not a rhythm",
        "monthly from 30 February": "not a date",
        "every week for 2 months": "How many weekly invoices",
    }.items():
        cadence = read_cadence(f"Bill Acme $200 {words} for support", TODAY, "US")
        assert cadence.schedule is None
        assert cause in cadence.problem, words
