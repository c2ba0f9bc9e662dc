"""Moving between the accounts that one person belongs to."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.services.team import belonging, members
from app.web import visitor
from app.web.errors import error_page
from app.web.forms.form import Form
from app.web.protection import OtherAccount
from app.web.responses import from_script, see
from app.web.visitor import actor, private_pages

pages = private_pages("team_accounts", "/team")


@pages.app_template_global()
def my_accounts() -> list[belonging.Belonging]:
    return belonging.list_accounts(actor())


@pages.post("/switch")
def switch() -> ResponseReturnValue:
    visitor.move_to(request.form.get("account", ""))
    return see("overview.dashboard")


@pages.post("/own-account")
def start_own() -> ResponseReturnValue:
    visitor.move_to(belonging.start_own_account(actor()).account_id)
    flash("This account is your own. The menu leads back to your team’s.", "success")
    return see("overview.dashboard")


@pages.post("/leave")
def leave() -> ResponseReturnValue:
    visitor.sign_in(members.leave(actor()))
    flash("You have left that account.", "success")
    return see("overview.dashboard")


@pages.get("/join")
def join() -> ResponseReturnValue:
    """The way back to an invitation, through the login page."""
    return see("invitations.show", token=request.args.get("token", ""))


@pages.app_errorhandler(OtherAccount)
def hold_form(error: OtherAccount) -> ResponseReturnValue:
    if from_script():
        return error_page(409, "This page was opened in another account. Switch back to that one to carry on.")
    meant = next((each for each in my_accounts() if each.account_id == error.account_id), None)
    return render_template("team/other_account.html", form=Form.posted(), meant=meant), 409
