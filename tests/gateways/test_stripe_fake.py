"""The fake is only worth something while it behaves as Stripe does."""

import json
from pathlib import Path

import pytest
import stripe

SAMPLES = Path(__file__).parents[3] / "shared/samples/stripe/objects.json"
BACK = "https://invoices.example.com/back"


def line(amount=1000, currency="usd"):
    return {"quantity": 1, "price_data": {"currency": currency, "unit_amount": amount, "product_data": {"name": "A"}}}


def checkout(fake, options=None, **params):
    usual = {"mode": "payment", "success_url": BACK, "line_items": [line()]}
    return fake.client.v1.checkout.sessions.create(usual | params, options)


def differences(ours, sample, path):
    if isinstance(ours, dict) and isinstance(sample, dict):
        return [
            each for key in ours.keys() & sample.keys() for each in differences(ours[key], sample[key], f"{path}.{key}")
        ]
    return [] if ours is None or sample is None or type(ours) is type(sample) else [path]


def test_objects_have_the_shape_of_stripes_samples(stripe_fake):
    if not SAMPLES.exists():
        pytest.skip("Stripe's sample objects are not beside the repository")
    fake, api = stripe_fake, stripe_fake.client.v1
    paid = fake.pay(checkout(fake).id)["id"]
    fake.refund(paid, 100)
    fake.win(fake.dispute(paid)["id"])
    monthly = {"currency": "usd", "unit_amount": 900, "recurring": {"interval": "month"}, "product_data": {"name": "P"}}
    plan = [{"price": api.prices.create(monthly).id, "quantity": 1}]
    customer = fake.pay(checkout(fake, mode="subscription", line_items=plan).id)["customer"]
    api.billing_portal.sessions.create({"customer": customer, "return_url": BACK})
    onboarding = {"type": "account_onboarding", "refresh_url": BACK, "return_url": BACK}
    link = api.account_links.create({"account": fake.new_account()["id"]} | onboarding).to_dict()
    samples = json.loads(SAMPLES.read_text())
    for kind in samples.keys() - {"invoice"}:
        ours = link if kind == "account_link" else fake.all(kind)[-1]
        assert samples[kind].keys() <= ours.keys(), kind
        assert differences(ours, samples[kind], kind) == []


def test_it_refuses_what_stripe_refuses(stripe_fake):
    unfinished = stripe_fake.new_account()["id"]
    for params, options, message in [
        ({"colour": "red"}, None, "unknown parameter: colour"),
        ({"line_items": [line() | {"amount": 1}]}, None, r"unknown parameter: line_items\[0\]\[amount\]"),
        ({"line_items": [line(49)]}, None, "minimum"),
        ({"line_items": [line(10.5)]}, None, "Invalid value"),
        ({"line_items": [line(1234, "kwd")]}, None, "divisible by 10"),
        ({"customer_email": ""}, None, "empty string"),
        ({"expand": ["colour"]}, None, "cannot be expanded"),
        ({}, {"api_key": "sk_test_other"}, "Invalid API Key"),
        ({}, {"stripe_account": "acct_nobody"}, "does not have access"),
        ({}, {"stripe_account": unfinished}, "cannot currently make charges"),
    ]:
        with pytest.raises(stripe.StripeError, match=message):
            checkout(stripe_fake, options, **params)


def test_a_lost_answer_is_replayed_for_the_same_parameters_only(stripe_fake):
    once = {"idempotency_key": "once"}
    stripe_fake.drop_answers = 1
    with pytest.raises(stripe.APIConnectionError):
        checkout(stripe_fake, once)
    assert [checkout(stripe_fake, once).id] == [each["id"] for each in stripe_fake.all("checkout.session")]
    with pytest.raises(stripe.IdempotencyError):
        checkout(stripe_fake, once, line_items=[line(2000)])


def test_an_account_sees_only_its_own_objects_page_by_page(stripe_fake):
    api, account = stripe_fake.client.v1, stripe_fake.new_account()["id"]
    stripe_fake.finish_onboarding(account)
    seller = {"stripe_account": account}
    single_use = {"line_items": [line()], "restrictions": {"completed_sessions": {"limit": 1}}}
    link = api.payment_links.create(single_use, seller)
    ids = [stripe_fake.open_link(link.id)["id"] for _ in range(3)]
    stripe_fake.settle(stripe_fake.pay(ids[0], delayed=True)["id"])
    wanted = {"payment_link": link.id, "limit": 2, "expand": ["data.payment_intent.latest_charge"]}
    found = list(api.checkout.sessions.list(wanted, seller).auto_paging_iter())
    assert [each.id for each in found] == ids[::-1]
    assert found[-1].payment_intent.latest_charge.amount_captured == 1000
    assert not api.payment_links.retrieve(link.id, options=seller).active
    with pytest.raises(stripe.InvalidRequestError, match="No such"):
        api.checkout.sessions.retrieve(ids[0])
    body, headers = stripe_fake.signed(stripe_fake.last("checkout.session.async_payment_succeeded"))
    event = stripe.Webhook.construct_event(body, headers["Stripe-Signature"], stripe_fake.connect_webhook_secret)
    assert (event.account, event.data.object.payment_status) == (account, "paid")
