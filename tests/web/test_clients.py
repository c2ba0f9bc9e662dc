def test_a_client_is_added_changed_and_deleted(user):
    refused = user.open("/dashboard/clients/new").press("Save client", {"name": "Acme", "email": "nobody"})
    assert (refused.value("name"), "does not look right" in refused.error("email")) == ("Acme", True)
    page = refused.press("Save client", {"email": ""}).press("Save client", {"city": "Lyon"})
    assert "Lyon" in user.open("/dashboard/clients?search=acm").text
    assert "Clients save themselves" in page.press("Delete for good").text


def test_a_client_s_page_shows_their_history(user, issued):
    page = user.open("/dashboard/clients").follow("Acme")
    assert "Invoiced $100.00 1 invoice Outstanding $100.00" in page.text
    assert page.follow("INV-0001 Acme").figure("total") == "Total $100.00"
    assert "Delete client" not in page.text
