from dataclasses import replace
from decimal import Decimal
from io import BytesIO

import pytest

from app.domain.brand import Brand, Design
from app.domain.plans import Plan
from app.domain.roles import Role
from app.services import accounts, branding, drafting, printing
from app.services.credits import crediting, mailing, notes
from app.services.errors import NotAllowed
from app.services.mail.sending import Cover
from app.services.records import get_invoice
from tests.api.calls import Caller
from tests.services import steps
from tests.support.builders import draft
from tests.support.logos import picture
from tests.support.pages import Visitor
from tests.support.pdf import open_pdf

PAGE = "/dashboard/settings/branding"


@pytest.fixture
def logo(owner):
    uploaded = branding.read_upload(owner, picture())
    branding.update_brand(owner, accent="#ffe680", layout=Design.BANNER, logo=uploaded)
    return uploaded


def pictures_in(pdf):
    with open_pdf(pdf.content) as document:
        return [image["srcsize"] for image in document.pages[0].images]


@pytest.mark.both_databases
def test_an_issued_invoice_outlasts_the_logo_and_the_plan(owner, stranger, logo):
    invoice, unissued = steps.issued(owner), drafting.create_draft(owner, draft())
    before = printing.current_pdf(owner, invoice.id)
    assert pictures_in(before) == pictures_in(printing.current_pdf(owner, unissued.id)) == [(120, 30)]
    branding.update_brand(owner, accent="#000000", logo=None)
    branding.try_logo(owner, picture(colour="blue"))
    accounts.set_plan(owner, Plan.FREE)

    assert printing.current_pdf(owner, invoice.id) == before
    assert get_invoice(owner, unissued.id).invoice.look.brand is None
    assert branding.get_branding(owner).brand == Brand("#000000", layout=Design.BANNER)
    page = stranger.open(invoice.public_url)
    assert stranger.client.get(page.all("img")[0].attrs["src"]).data == logo.content
    assert "--accent-fill: #ffe680" in stranger.client.get(page.all("link")[-1].attrs["href"]).text
    note = crediting.credit_amount(owner, invoice.id, Decimal(30), "goodwill", "")
    assert pictures_in(notes.note_pdf(owner, invoice.id, note.id)) == [(120, 30)]
    mail = mailing.message_file(owner, invoice.id, note.id, Cover(to="ap@acme.example")).content
    assert b'inline; filename="logo.png"' in mail


def test_a_logo_is_for_members_only(app, user, stranger, outsider, logo):
    path = f"{PAGE}/logo?sha256={logo.sha256}"
    visitors = user, Visitor(app).log_in(outsider), stranger
    assert [each.client.get(path).status_code for each in visitors][:2] == [200, 404]
    assert stranger.open(path).path == "/login"


def test_the_preview_needs_no_script_and_saves_nothing(owner, user):
    typed = {"csrf_token": user.open(PAGE).value("csrf_token"), "font": "ubuntu", "layout": "stationery"}
    page = user.post(f"{PAGE}/preview", typed | {"accent": "FC0", "file": (BytesIO(picture()), "logo.png")})
    assert page.all("article")[0].attrs["class"] == "paper branded stationery"
    assert branding.get_branding(owner).brand == Brand()
    refused = user.post(PAGE, typed | {"accent": "teal", "logo": page.value("logo")})
    assert (refused.status, refused.value("accent")) == (422, "teal")
    user.post(PAGE, typed | {"accent": "FC0", "logo": refused.value("logo")})
    saved = branding.get_branding(owner).brand
    assert (saved.accent, saved.font, saved.logo.width) == ("#ffcc00", "ubuntu", 120)


def test_saving_needs_the_plan_and_the_role(owner, user):
    with pytest.raises(NotAllowed, match="role"):
        branding.update_brand(replace(owner, role=Role.MEMBER), accent="#000000")
    accounts.set_plan(owner, Plan.FREE)
    assert "Branding comes with Pro and Team" in user.open(PAGE).text
    with pytest.raises(NotAllowed, match="Pro or Team"):
        branding.update_brand(owner, accent="#000000")


def test_the_api(app, owner, outsider):
    api = Caller(app, owner)
    assert api.post("/branding/logo", data={"file": (BytesIO(picture()), "a.png")}).json["logo"]["width"] == 120
    changed = api.post("/branding", {"accent": "0F766E"}).json
    assert (changed["accent"], changed["logo"]["height"]) == ("#0f766e", 30)
    assert api.post("/branding", changed).json == api.get("/branding").json == changed
    assert [each.get("/branding/logo").status_code for each in (api, Caller(app, outsider))] == [200, 404]
    api.send("DELETE", "/branding/logo")
    assert api.get("/branding/logo").status_code == 404
