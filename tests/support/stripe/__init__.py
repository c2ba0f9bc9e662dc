"""A stateful stand-in for Stripe on loopback, for the real SDK to call.

    @pytest.fixture
    def overrides(stripe_fake):
        return stripe_fake.settings

    def test_paying(owner, stripe_fake):
        account = connected(owner, stripe_fake)   # from tests.support.stripe.builders
        ...                                       # the app makes a Checkout Session
        stripe_fake.pay(stripe_fake.all("checkout.session")[-1]["id"])
        body, headers = stripe_fake.signed(stripe_fake.last("checkout.session.completed"))

Parameters are checked against the installed SDK's own types, and objects take their keys from its classes.
Objects are plain dicts. Controls take ids, find the Stripe account by themselves, and record Stripe's events.

Looking   all(kind), get(id), events, last(type), requests, calls(method, path), client (an SDK client)
Accounts  new_account, finish_onboarding, restrict, deauthorize; own_account; refuses_v1, refuses_v2
Paying    pay(session or link, delayed=), settle, fail, lapse; open_link
Refunds   refund(payment intent, amount=, status=), set_refund
Disputes  dispute(payment intent, withdraw=), withdraw, win, lose
Billing   change_subscription(id, status=, price=, cancel_at_period_end=, current_period_end=)
Webhooks  signed(event), deliver(url); with `webhook_url` set, the hosted pages deliver before they redirect
Trouble   down = True; slow = seconds; drop_answers = how many POSTs do their work and then hang up;
          trouble_at = a part of a path, to keep the trouble to those calls
Time      now, a function; the fixture ties it to the test's `clock`. Signatures use the real time.

Onboarding, checkout, payment links and the portal have small pages on the fake's own origin, `url`.
"""
