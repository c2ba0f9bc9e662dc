import pytest

from app.domain.status import Status
from app.services.errors import NotFound
from app.services.filing import set_internal_notes
from app.services.issuing import replace_link
from app.services.sharing import linked_pdf, open_link
from tests.services.steps import issued, trail

pytestmark = pytest.mark.both_databases


def token_of(record):
    return record.public_url.split("/")[-2]


def test_only_the_clients_visit_is_a_view(runtime, owner, outsider):
    token = token_of(issued(owner))
    assert open_link(runtime, token, visitor_id=owner.user_id).status is Status.SENT
    assert open_link(runtime, token, is_view=False).status is Status.SENT
    assert open_link(runtime, token, visitor_id=outsider.user_id).status is Status.VIEWED
    open_link(runtime, token)
    assert [entry.user_id for entry in trail(owner) if entry.action == "invoice.viewed"] == [None]


def test_a_link_gives_away_no_internal_notes(runtime, owner):
    record = set_internal_notes(owner, issued(owner).id, "Slow payer")
    assert "Slow payer" in repr(record)
    assert "Slow payer" not in repr(open_link(runtime, token_of(record)))


def test_only_the_current_token_opens_an_invoice(runtime, owner):
    record = issued(owner)
    token = token_of(replace_link(owner, record.id))
    assert len(token) * 6 >= 128
    assert linked_pdf(runtime, token).filename == "INV-0001-acme.pdf"
    for wrong in (token_of(record), record.id, token.swapcase(), "", "\0" * 24):
        for use_case in (open_link, linked_pdf):
            with pytest.raises(NotFound):
                use_case(runtime, wrong)
