"""Short ways to put plans on sale and to buy one."""

from app.jobs.subscriptions import HANDLERS
from app.services import business, outbox
from app.services.subscriptions import buying, events, following
from app.services.subscriptions.setup import set_up

BACK = buying.WaysBack("/paid", "/unpaid")


def put_on_sale(runtime, **options):
    return list(set_up(runtime, **options))


def checkout(actor, offer="pro_monthly"):
    """The id of the Checkout Session."""
    return buying.start_checkout(actor, offer, BACK).rpartition("/")[2]


def subscribed(actor, stripe_fake, offer="pro_monthly"):
    """The id of the subscription."""
    session = stripe_fake.pay(checkout(actor, offer))
    following.refresh(actor)
    return session["subscription"]


def hear(runtime, *sent):
    for event in sent:
        events.note_event(runtime, event["type"], event["data"]["object"])
    return outbox.work_off(runtime, HANDLERS)


def plan_of(actor):
    return business.get_profile(actor).quota.plan


def price_of(stripe_fake, offer):
    return next(each for each in stripe_fake.all("price") if each["lookup_key"] == f"invoiceforge_{offer}")
