"""Random bills: any number of decimals, negative lines, per-line taxes, fees and both kinds of discount."""

from decimal import Decimal
from fractions import Fraction

from hypothesis import strategies as st

from app.domain.bill import Bill, Discount, Line
from app.domain.quantity import Unit
from app.domain.rounding import Rounding
from tests.support.builders import tax

PLACES = {"JPY": 0, "USD": 2, "KWD": 3, "CLF": 4}
_TAXES = [tax("5", "GST"), tax("9.975", "QST"), tax("19", "VAT"), tax("7", "VAT"), tax("0", "Zero"), tax("50", "Duty")]


def figures(low, high, places):
    return st.integers(low * 10**places, high * 10**places).map(lambda units: Decimal(units).scaleb(-places))


taxes = st.lists(st.sampled_from(_TAXES), unique=True, max_size=3).map(tuple)
lines = st.builds(
    Line,
    description=st.sampled_from(["Design", "Parts"]),
    quantity=st.builds(Fraction, st.integers(0, 3000), st.sampled_from([1, 2, 4, 60, 100])),
    unit=st.just(Unit.HOURS),
    rate=figures(0, 500, 2) | figures(-50, 50, 2) | figures(0, 2, 5),
    taxes=st.none() | taxes,
    fee_percent=st.sampled_from([None, None, None, None, Decimal("12.5")]),
)
discounts = st.builds(Discount, percent=figures(0, 100, 1)) | st.builds(Discount, amount=st.integers(0, 5000))


def bills(**fixed):
    usual = {
        "currency": st.sampled_from(list(PLACES)),
        "lines": st.lists(lines, min_size=1, max_size=6).map(tuple),
        "taxes": taxes,
        "tax_inclusive": st.booleans(),
        "discount": st.none() | discounts,
        "rounding": st.sampled_from(Rounding),
    }
    return st.builds(Bill, **usual | fixed)
