"""How VAT applies to a supply."""

from enum import StrEnum


class Treatment(StrEnum):
    DOMESTIC = "domestic"
    REVERSE_CHARGE = "reverse_charge"
    ONE_STOP_SHOP = "one_stop_shop"
    OUTSIDE_SCOPE = "outside_scope"
    EXEMPT = "exempt"
    NOT_REGISTERED = "not_registered"
