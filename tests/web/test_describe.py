import pytest

from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.services import accounts, business, clients, describing
from app.web.examples import FIRST_EXAMPLE, examples_in
from tests.services.steps import issued
from tests.support.builders import bill, draft, line

NEW = "/dashboard/invoices/new"
UNPRICED = "3 days of photography for Acme at $650, plus editing"


def used(owner):
    return business.get_profile(owner).quota.used


def blank_in(page):
    return next(each.attrs["name"] for each in page.all("input") if each.attrs["name"].startswith("blank:"))


def test_a_description_becomes_a_draft(user):
    assert "not sent anywhere else" in user.open(NEW).text
    page = user.open(NEW).press("Create draft", {"text": FIRST_EXAMPLE})
    assert page.figure("total") == "Total $5,425.00"
    assert "Read by the built-in reader" in page.text


def test_the_landing_page_shows_the_same_invoice(stranger):
    assert stranger.open("/").figure("total") == "Total $5,425.00"


@pytest.mark.parametrize(("country", "currency"), [("US", "USD"), ("DE", "EUR"), ("GB", "GBP"), ("VN", "VND")])
def test_every_example_is_read_without_a_question(owner, country, currency):
    business.update_business(owner, country=country, currency=currency)
    readings = [describing.preview(owner, text) for text in examples_in(currency).values()]
    assert [reading.proposal.questions for reading in readings] == [()] * 3
    assert [reading.statement.standing.balance for reading in readings] == [542_500, 130_000, 204_750]


def test_an_example_fills_the_text_and_stores_nothing(user, owner):
    page = user.open(NEW).press(f"Hourly work with tax {FIRST_EXAMPLE}")
    assert (page.value("text"), page.figure("total"), used(owner)) == (FIRST_EXAMPLE, "Total $5,425.00", 0)


def test_spans_count_an_emoji_and_a_line_break_as_one_character(user):
    text = "Invoice Acme 🎉\n\n3 hours of design at $80"
    page = user.open(NEW).press("Preview", {"text": text})
    rate = next(each for each in page.all("span") if each.text == "$80.00" and "data-spans" in each.attrs)
    start, end = map(int, rate.attrs["data-spans"].split("-"))
    assert text[start:end] == "$80"


def test_a_question_keeps_the_text_costs_nothing_and_shows_no_final_total(user, owner):
    page = user.open(NEW).press("Create draft", {"text": UNPRICED})
    assert (page.status, page.value("text"), used(owner)) == (422, UNPRICED, 0)
    assert [mark.text for mark in page.all("mark")] == ["editing"]
    assert "Not final yet" in page.text
    assert page.figure("total") == "Total so far $1,950.00"


def test_an_answer_can_be_typed_taken_back_and_chosen(user):
    asked = user.open(NEW).press("Preview", {"text": UNPRICED})
    again = asked.press("Answer", {blank_in(asked): "soon"})
    assert "“soon”" in again.text
    priced = again.press("Answer", {blank_in(again): "200"})
    assert "soon" not in priced.text
    assert priced.figure("total") == "Total $2,150.00"
    assert priced.press("Create draft").figure("total") == "Total $2,150.00"
    assert priced.press("Undo").press("Leave it off").figure("total") == "Total $1,950.00"


def test_an_answer_does_not_outlive_its_text(user):
    asked = user.open(NEW).press("Preview", {"text": UNPRICED})
    priced = asked.press("Answer", {blank_in(asked): "200"})
    assert priced.press("Create draft", {"text": UNPRICED.replace("editing", "framing")}).status == 422


def test_an_answer_stays_while_its_question_does(user):
    asked = user.open(NEW).press("Preview", {"text": UNPRICED})
    priced = asked.press("Answer", {blank_in(asked): "200"})
    longer = priced.press("Preview", {"text": f"{UNPRICED}. 10% discount"})
    assert longer.figure("total") == "Total $1,935.00"
    assert (
        longer.press("Create draft", {"text": UNPRICED.replace("3 days", "4 days")}).figure("total")
        == "Total $2,800.00"
    )
    gone = priced.press("Preview", {"text": "3 days of photography for Acme at $650"})
    assert "200" not in gone.all(id="findings")[0].text
    assert "Not final yet" in gone.press("Preview", {"text": UNPRICED}).text


def test_an_answer_does_not_pass_to_other_work_of_the_same_length(user):
    asked = user.open(NEW).press("Preview", {"text": "2 hours of design for Acme"})
    priced = asked.press("Answer", {blank_in(asked): "100"})
    assert priced.press("Create draft", {"text": "2 hours of testing for Acme"}).status == 422


def test_any_question_can_be_finished_in_the_editor(user):
    text = "Logo for Acme $300, deposit of $500 paid"
    editor = user.open(NEW).press("Preview", {"text": text}).press("Finish in the editor")
    assert editor.value("internal_notes") == text
    assert "$300.00 for Acme" in editor.press("Save draft", {"deposit": "50"}).text


def test_an_inexact_client_is_still_marked_in_the_editor(user, owner):
    clients.create_client(owner, Party("Harbor Dental"))
    page = user.open(NEW).press("Preview", {"text": "Logo for Harbor Rental $300, deposit of $500 paid"})
    assert "Is “Harbor Rental” your saved client Harbor Dental?" in page.press("Finish in the editor").text


def test_a_remembered_rate_is_marked_and_can_be_overridden(user, owner):
    issued(owner, draft(bill(line("125", "10", "Web design", Unit.HOURS))))
    page = user.open(NEW).press("Preview", {"text": "6 more hours for Acme"})
    for marked in (page, page.press("Create draft")):
        assert "$125.00 per hour is remembered from INV-0001" in marked.text
        assert marked.figure("total") == "Total $750.00"
    created = page.press("Use instead", {blank_in(page): "100"}).press("Create draft")
    assert (created.figure("total"), "remembered" in created.text) == ("Total $600.00", False)


def test_an_inexact_client_is_marked_and_can_be_overridden(user, owner):
    clients.create_client(owner, Party("Harbor Dental", address="9 Quay Road"))
    likely = user.open(NEW).press("Preview", {"text": "Logo for Harbor Rental, $300"})
    assert "is taken to mean your saved client Harbor Dental" in likely.text
    assert "Harbor Dental is a saved client" in likely.press("Yes, Harbor Dental").text
    created = likely.press("No, a new client").press("Create draft")
    assert "Bill to Harbor Rental" in created.text
    assert "Quay Road" not in created.text
    unsettled = likely.press("Create draft")
    assert "was taken to mean" in unsettled.text
    assert "Bill to Harbor Rental" in unsettled.press("No, a new client").text


@pytest.mark.parametrize(("text", "words"), [("", "Describe the work first"), ("x\n" * 1001, "this has 2,002")])
def test_a_refused_text_is_kept_whole(user, text, words):
    page = user.open(NEW).press("Create draft", {"text": text})
    assert (page.status, page.value("text")) == (422, text)
    assert words in page.error("text")


def test_markup_stays_text(user):
    text = "</textarea><script>1</script> {{ 7*7 }} for Acme, $50"
    page = user.open(NEW).press("Preview", {"text": text})
    assert page.value("text") == text
    assert all("src" in script.attrs for script in page.all("script"))


def test_a_double_click_makes_one_draft_even_on_the_last_free_place(user, owner):
    accounts.set_plan(owner, Plan.FREE)
    for count in range(1, 6):
        page = user.open(NEW)
        first, second = (page.press("Create draft", {"text": FIRST_EXAMPLE}) for _ in range(2))
        assert (second.path, used(owner)) == (first.path, count)
    sixth = user.open(NEW).press("Create draft", {"text": FIRST_EXAMPLE})
    assert (sixth.status, sixth.value("text")) == (402, FIRST_EXAMPLE)
    assert "Stripe Billing is not set up on this server" in sixth.all("dialog")[0].text


@pytest.mark.parametrize("overrides", [{"generation_rate": "1/minute", "api_rate": "2/minute"}])
def test_limits_on_rate_keep_the_text(user):
    page = user.open(NEW)
    created = [page.press("Create draft", {"text": UNPRICED}) for _ in range(2)]
    previewed = [page.press("Preview", {"text": UNPRICED}) for _ in range(3)]
    assert [each.status for each in created + previewed] == [422, 429, 200, 200, 429]
    assert created[-1].value("text") == previewed[-1].value("text") == UNPRICED
