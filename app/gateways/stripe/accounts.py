"""Sellers' accounts at Stripe."""

from enum import StrEnum


class Standing(StrEnum):
    UNFINISHED = "unfinished"
    NEEDS_INFORMATION = "needs_information"
    IN_REVIEW = "in_review"
    RESTRICTED = "restricted"
    READY = "ready"
    REVOKED = "revoked"
