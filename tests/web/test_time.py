from tests.support.pages import Visitor


def test_an_engagement_and_its_time_are_kept_from_the_pages(app, user, outsider):
    new = user.open("/dashboard/time").follow("New engagement")
    refused = new.press("Create engagement", {"client": "Acme", "basis": "retainer"})
    assert "needs a fee" in refused.error("fee")
    page = refused.press("Create engagement", {"basis": "time", "rate": "10"})
    assert "How long" in user.open("/dashboard/time").press("Add time", {"text": "Acme logo"}).error("text")
    listed = user.open("/dashboard/time").press("Add time", {"text": "2h logo for Acme"})
    link = next(each for each in listed.all("a") if "/entries/" in each.attrs["href"]).attrs["href"]
    user.open(link).press("Save entry", {"hours": "1,5"})
    page = page.press("Save rate", {"rate": "100", "reprice": "on"}).press("Save terms", {"cap": "1"})
    shown = page.press("Update the preview", {"grouping": "day"}).all("main")[0].text
    assert "0.5 h over the cap" in shown
    assert "1 h at $100.00" in shown
    assert Visitor(app).log_in(outsider).open(link).status == 404
