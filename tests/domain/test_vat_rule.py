from dataclasses import replace
from datetime import date
from decimal import Decimal

from app.documents.tax_wording import tax_notes
from app.domain.business import Business
from app.domain.particulars import TaxRegistration
from app.domain.party import Party
from app.domain.treatment import Treatment
from app.domain.vat_rates import EU, RATES, standard_rate
from app.domain.vat_rule import treated
from app.services.statements import statement_of_draft
from app.services.taxing import tax_gaps
from tests.support.builders import bill, draft, tax

TODAY = date(2026, 3, 2)
CLIENTS = "home   FR-business FR-consumer US-business US-consumer unknown"
TABLE = """
GB not_registered  unreg  unreg       unreg       unreg       unreg       unreg
GB registered      own:20 reverse     own:20      outside     own:20      own:20
GB one_stop_shop   own:20 reverse     oss:20      outside     own:20      own:20
DE not_registered  unreg  reverse     unreg       outside     unreg       unreg
DE registered      own:19 reverse     own:19      outside     own:19      own:19
DE one_stop_shop   own:19 reverse     oss:20      outside     own:19      own:19
DE -               -      -           -           -           -           -
US registered      -      -           -           -           -           -
"""
SHORT = dict(zip(Treatment, ("own", "reverse", "oss", "outside", "exempt", "unreg"), strict=True)) | {None: "-"}


def seller(country="DE", registration="registered", **rest):
    return Business(country=country, tax_registration=TaxRegistration(registration) if registration else None, **rest)


def outcome(business, content):
    result = treated(content, business, TODAY)
    return ":".join([SHORT[result.treatment], *(str(each.percent) for each in result.bill.taxes)])


def statement(business, content):
    return statement_of_draft(treated(content, business, TODAY), business, TODAY)


def test_the_treatment_table():
    for country, registration, *expected in map(str.split, TABLE.strip().splitlines()):
        business, found = seller(country, registration.strip("-")), []
        for where, _, kind in (each.partition("-") for each in CLIENTS.split()):
            client = Party("Acme", country={"home": country, "unknown": ""}.get(where, where))
            found.append(outcome(business, draft(client=client, client_is_business=kind != "consumer")))
        assert found == expected, (country, registration)


def test_borders_that_are_not_the_countrys():
    for country, client, expected in [("DE", "GB", "outside"), ("DE", "MC", "reverse"), ("GB", "IM", "own:20")]:
        assert outcome(seller(country), draft(client=Party("Acme", country=client, tax_id="1"))) == expected
    canaries = statement(seller(), draft(client=Party("Ana", country="ES", postcode="35001")))
    assert [field for field, _ in tax_gaps(canaries)] == ["territory"]


def test_rates_change_on_their_day():
    assert len(EU) == 27
    assert [rate.starts for rate in RATES] == sorted(rate.starts for rate in RATES)
    assert [standard_rate("RO", day) for day in (date(2025, 7, 31), date(2025, 8, 1))] == [19, 21]
    assert standard_rate("FI", TODAY) == Decimal("25.5")
    assert outcome(seller(), draft(service_date=date(2020, 12, 31), invoice_date=date(2021, 1, 4))) == "own:16"


def test_a_reduced_default_stays_and_an_outdated_standard_one_does_not():
    for country, usual, expected in [("DE", "7", "own:7"), ("RO", "19", "own:21")]:
        business = seller(country, taxes=(tax(usual),))
        assert outcome(business, business.blank_draft()) == expected


def test_an_invoice_that_charges_vat_never_says_that_it_charges_none():
    for treatment in set(Treatment) - {Treatment.DOMESTIC, Treatment.ONE_STOP_SHOP}:
        untaxed = draft(client=Party("Acme", country="FR"), treatment=treatment, exemption_reason="Teaching")
        assert tax_notes(statement(seller(), untaxed).invoice)[1:] == ("Teaching",)
        taxed = statement(seller(), replace(untaxed, bill=bill(taxes=(tax("19"),))))
        assert (tax_notes(taxed.invoice), tax_gaps(taxed)[0][0]) == ((), "treatment")


def test_vietnams_8_percent_is_doubted_after_its_end():
    for day, warnings in [(date(2026, 12, 31), 0), (date(2027, 1, 1), 1)]:
        assert len(tax_gaps(statement(seller("VN"), draft(bill(taxes=(tax("8"),)), invoice_date=day)))) == warnings
