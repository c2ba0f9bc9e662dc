"""What templates can call."""

import mimetypes
from datetime import date
from functools import cache

from babel.numbers import get_currency_name
from flask import Flask

from app.documents import formats
from app.documents.sheet import Sheet, in_english, sheet
from app.domain.currency import DECIMALS
from app.domain.plans import Plan
from app.domain.roles import Duty
from app.services.checks import countries
from app.services.records import Statement
from app.web.forms.answers import Answer
from app.web.once import new_mark
from app.web.visitor import actor, profile, signed_in


def attach(app: Flask) -> None:
    # Windows can have .js registered as plain text, and browsers refuse such a module.
    mimetypes.add_type("text/javascript", ".js")
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(money=money, day=day, sheet=sheet_of, sellers_sheet=sellers_sheet, counted=counted)
    app.jinja_env.globals.update(may=lambda duty: actor().may(Duty[duty]))
    app.jinja_env.globals.update(Answer=Answer, Plan=Plan)
    app.jinja_env.globals.update(
        countries=countries, currencies=currencies, new_mark=new_mark, profile=profile, signed_in=signed_in
    )


def money(amount: int, currency: str) -> str:
    return formats.money(amount, currency, profile().look.locale)


def day(when: date) -> str:
    return formats.day(when, profile().look.locale)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def sheet_of(statement: Statement) -> Sheet:
    return sheet(statement.invoice, statement.standing, statement.status)


def sellers_sheet(statement: Statement) -> Sheet:
    """For figures that stand beside what the seller types."""
    return sheet(in_english(statement.invoice), statement.standing, statement.status)


@cache
def currencies() -> dict[str, str]:
    return {code: f"{code} · {get_currency_name(code, locale='en')}" for code in sorted(DECIMALS)}
