"""Keeping sellers' Stripe accounts in step with Stripe."""

from datetime import timedelta

from app.services.cards import standing
from app.services.cards.merchants import CHECK_ACCOUNT
from app.services.outbox import Handler, Routine

HANDLERS: dict[str, Handler] = {CHECK_ACCOUNT: standing.check_later}
ROUTINES: tuple[Routine, ...] = (Routine("connect.check_stale", timedelta(minutes=1), standing.check_stale),)
