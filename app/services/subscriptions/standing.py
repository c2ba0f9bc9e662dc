"""What an account has and can buy, from what is stored. No page waits for Stripe."""

from dataclasses import dataclass
from datetime import date

from app.domain.plans import Plan
from app.domain.subscription import Subscription
from app.services.context import Actor, Runtime
from app.store import subscriptions


@dataclass(frozen=True)
class Standing:
    granted_plan: Plan
    on_sale: bool = False
    in_test_mode: bool = False
    has_portal: bool = False
    subscription: Subscription | None = None
    period_ends_on: date | None = None
    ends_on: date | None = None

    @property
    def is_subscribed(self) -> bool:
        return self.subscription is not None and not self.subscription.is_over

    def can_buy(self, plan: Plan) -> bool:
        return self.on_sale and not self.is_subscribed and plan.rank > self.granted_plan.rank


def plans_on_sale(runtime: Runtime) -> bool:
    if runtime.stripe is None:
        return False
    with runtime.database.read() as session:
        catalogue = subscriptions.catalogue(session, runtime.stripe.is_live)
        return bool(catalogue and catalogue.on_sale)


def get_standing(actor: Actor) -> Standing:
    stripe = actor.runtime.stripe
    with actor.reading() as books:
        if stripe is None:
            return Standing(books.granted_plan)
        catalogue = subscriptions.catalogue(books.session, stripe.is_live)
        row = subscriptions.subscriber(books.session, actor.account_id, stripe.is_live)
        held = row.subscription if row else None
        return Standing(
            books.granted_plan,
            on_sale=bool(catalogue and catalogue.on_sale),
            in_test_mode=not stripe.is_live,
            has_portal=bool(held and catalogue and catalogue.portal_id),
            subscription=held,
            period_ends_on=books.local_date(held.period_ends_at) if held else None,
            ends_on=books.local_date(held.ends_at) if held and held.ends_at else None,
        )
