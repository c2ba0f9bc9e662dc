import pytest

from app.domain.plans import Plan
from app.services import accounts, drafting
from app.services.subscriptions.following import refresh
from tests.support.builders import draft, new_owner
from tests.support.pages import Visitor
from tests.support.plans import checkout, hear, plan_of, price_of, put_on_sale, subscribed

BILLING = "/dashboard/settings/billing"


@pytest.fixture
def overrides(stripe_fake):
    return stripe_fake.settings


@pytest.fixture
def owner(runtime):
    return new_owner(runtime, Plan.FREE)


def send(user, action, **fields):
    """Where the form leads."""
    token = user.open(BILLING).value("csrf_token")
    return user.client.post(f"{BILLING}/{action}", data=fields | {"csrf_token": token}).location


def test_a_key_alone_sells_nothing(runtime, user, stranger, stripe_fake):
    for _ in ("never set up", "set up for webhooks only"):
        for page in (user.open(BILLING), user.open("/pricing"), stranger.open("/pricing")):
            assert "Stripe Billing is not set up" in page.text
            assert page.all(name="offer") == []
        assert (send(user, "checkout", offer="pro_monthly"), stripe_fake.all("customer")) == (BILLING, [])
        put_on_sale(runtime, sell_plans=False)


def test_each_button_charges_what_it_says(runtime, owner, user, stranger, stripe_fake):
    put_on_sale(runtime)
    assert stranger.open("/pricing").follow("Sign up for Pro").path == "/signup"
    charged = {}
    for button in user.open("/pricing").all(name="offer"):
        session = stripe_fake.get(send(user, "checkout", offer=button.attrs["value"]).rpartition("/")[2])
        price = stripe_fake.hidden[session["id"]]["line_items"]["data"][0]["price"]
        charged[button.text] = (session["amount_total"], session["currency"], price["recurring"]["interval"])
    assert charged == {
        "Get Pro at $9 a month": (900, "usd", "month"),
        "Get Pro at $90 a year": (9000, "usd", "year"),
        "Get Team at $29 a month": (2900, "usd", "month"),
        "Get Team at $290 a year": (29000, "usd", "year"),
    }
    back = session["success_url"].removeprefix("https://invoices.example.com")
    assert ("has not confirmed a payment" in user.open(back).text, plan_of(owner)) == (True, Plan.FREE)
    stripe_fake.pay(session["id"])
    page = user.open(back)
    for words in ("Team subscription has started", "on the Team plan", "billed yearly. It renews on March 2, 2027"):
        assert words in page.text


def test_a_purchase_that_cannot_be_made_says_why(runtime, owner, user, stripe_fake):
    put_on_sale(runtime)
    accounts.set_plan(owner, Plan.PRO)
    price_of(stripe_fake, "team_yearly")["unit_amount"] = 30000
    assert [each.attrs["value"] for each in user.open(BILLING).all(name="offer")] == ["team_monthly", "team_yearly"]
    for offer, words in [
        ("free_monthly", "Choose Pro or Team"),
        ("pro_monthly", "already gives you the Pro plan"),
        ("team_yearly", "no price for Team at $290 a year"),
    ]:
        assert send(user, "checkout", offer=offer) == BILLING
        assert words in user.open(BILLING).text
    assert stripe_fake.all("checkout.session") == []


def test_the_page_says_how_the_subscription_stands(runtime, owner, user, stripe_fake):
    put_on_sale(runtime)
    held = subscribed(owner, stripe_fake)
    for change, words in [
        ({"status": "past_due"}, "Your last payment failed. You keep Pro"),
        ({"status": "unpaid"}, "Pro is off, because its last invoice is unpaid"),
        ({"status": "incomplete"}, "so Pro has not started"),
        ({"status": "paused"}, "is paused, so Pro is off"),
        ({"status": "active", "cancel_at": 1773576000}, "keep Pro until March 15, 2026"),
        ({"cancel_at_period_end": True, "cancel_at": None}, "keep Pro until April 1, 2026"),
        ({"status": "canceled"}, "ended on March 2, 2026"),
    ]:
        stripe_fake.change_subscription(held, **change)
        refresh(owner)
        page = user.open(BILLING)
        assert (words in page.text, "renews" in page.text) == (True, False), change
        assert bool(page.all(name="offer")) == (change == {"status": "canceled"})


def test_the_portal_is_only_for_ones_own_subscription(app, runtime, owner, outsider, user, stranger, stripe_fake):
    put_on_sale(runtime)
    held = stripe_fake.get(subscribed(owner, stripe_fake))
    assert send(Visitor(app).log_in(outsider), "portal", customer=held["customer"]) == BILLING
    for action in ("portal", "checkout"):
        assert stranger.post(f"{BILLING}/{action}", {"csrf_token": stranger.csrf_token}).status == 403
    assert stranger.open(f"{BILLING}/back").path == "/login"
    url = send(user, "portal")
    (session,) = stripe_fake.all("billing_portal.session")
    assert (session["url"], session["customer"]) == (url, held["customer"])
    stripe_fake.change_subscription(held["id"], cancel_at_period_end=True)
    assert "You have cancelled" in user.open(session["return_url"].removeprefix(runtime.settings.base_url)).text


def test_with_stripe_down_the_purchase_completes_once_later(runtime, owner, user, stripe_fake):
    put_on_sale(runtime)
    stripe_fake.drop_answers, stripe_fake.trouble_at = 1, "/checkout/sessions"
    assert "Stripe is not answering" in user.open(BILLING).press("Get Pro at $9 a month").text
    stripe_fake.pay(checkout(owner))
    stripe_fake.down, stripe_fake.trouble_at = True, ""
    assert "Nothing is lost" in user.open(f"{BILLING}/back?after=checkout").text
    stripe_fake.down = False
    assert (hear(runtime), plan_of(owner), len(stripe_fake.all("subscription"))) == (1, Plan.PRO, 1)


def test_the_dialog_sells_in_a_new_tab_and_keeps_the_text(runtime, owner, user, stripe_fake):
    put_on_sale(runtime)
    for _ in range(5):
        drafting.create_draft(owner, draft())
    typed = "Bill Acme $100 for design"
    page = user.open("/dashboard/invoices/new").press("Create draft", {"text": typed})
    assert (page.status, page.value("text")) == (402, typed)
    assert [each.parent.attrs["target"] for each in page.all(name="offer")] == ["_blank"] * 2
    held = subscribed(owner, stripe_fake)
    hear(runtime, stripe_fake.change_subscription(held, status="unpaid"))
    assert "Your Pro subscription is not active" in page.press("Create draft").text
    hear(runtime, stripe_fake.change_subscription(held, status="active"))
    assert page.press("Create draft").status == 200


def test_a_signed_event_brings_the_plan(runtime, owner, stranger, stripe_fake):
    put_on_sale(runtime)
    stripe_fake.pay(checkout(owner))
    for event in stripe_fake.events:
        body, headers = stripe_fake.signed(event)
        assert stranger.client.post("/webhooks/stripe", data=body, headers=headers).status_code == 200
    assert (hear(runtime), plan_of(owner)) == (1, Plan.PRO)


def test_the_dashboard_warns_of_a_failed_renewal(runtime, owner, user, stripe_fake):
    put_on_sale(runtime)
    held = subscribed(owner, stripe_fake)
    for status, warned in [("past_due", True), ("unpaid", True), ("active", False)]:
        hear(runtime, stripe_fake.change_subscription(held, status=status))
        assert ("Pro payment failed" in user.open("/dashboard").text) == warned, status
