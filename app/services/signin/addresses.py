"""Proving an address, and moving to another."""

from sqlalchemy.exc import IntegrityError

from app.domain.errors import InvalidInput
from app.services import accounts
from app.services.checks import clean_email
from app.services.context import Actor, Books, Runtime
from app.services.errors import Conflict, NotSetUp
from app.services.signin import letters
from app.services.signin.identity import confirm_identity, user_of
from app.services.signin.links import DeadLink, Purpose, end_links, find_link
from app.store import people, signin
from app.store.tables import UserRow
from app.store.tables.signin import LinkRow


def sign_up(runtime: Runtime, email: str, password: str, *, timezone: str) -> Actor:
    """A visitor's own sign-up. The account works at once; only sending mail waits for the link."""
    actor = accounts.sign_up(runtime, email, password, timezone=timezone)
    if runtime.mailer:
        send_link(actor)
    return actor


def send_link(actor: Actor) -> None:
    """Earlier links stay good, as the mail that gets opened is not always the last one."""
    if not actor.runtime.mailer:
        raise NotSetUp(f"This site cannot send mail. Its host can run: invoiceforge account verify {actor.email}")
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        if not user.verified_at:
            letters.ask_to_verify(books, user.email)
            books.audit(user.id, "user.verification_requested")


def vouch_for(actor: Actor) -> None:
    """The host's word in place of a link."""
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        user.verified_at = books.now
        end_links(books, Purpose.VERIFY)
        books.audit(user.id, "user.verified", by="host")


def change_address(actor: Actor, email: str, password: str) -> bool:
    """Whether it has changed already. With mail it waits for the link, and reserves nothing meanwhile."""
    email = clean_email(email).lower()
    confirm_identity(actor, password)
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        if email == user.email:
            raise InvalidInput("email", "That is your address already.")
        if not actor.runtime.mailer:
            _move(books, user, email)
            return True
        end_links(books, Purpose.NEW_ADDRESS)
        letters.ask_to_confirm_new(books, email)
        books.audit(user.id, "user.address_change_requested")
        return False


def awaited_address(actor: Actor) -> str | None:
    with actor.reading() as books:
        return signin.awaited_address(books.session, user_of(books).id, Purpose.NEW_ADDRESS, books.now)


def cancel_change(actor: Actor) -> None:
    with actor.writing(personal=True) as books:
        books.audit(user_of(books, lock=True).id, "user.address_change_cancelled")
        end_links(books, Purpose.NEW_ADDRESS)


def address_in(actor: Actor, secret: str) -> str:
    """What the link would confirm. Looking does not use it up."""
    with actor.reading() as books:
        return _own_link(actor, books, secret).sent_to or ""


def confirm_address(actor: Actor, secret: str) -> None:
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        email = _own_link(actor, books, secret).sent_to or ""
        if email != user.email:
            try:
                _move(books, user, email)
            except InvalidInput as taken:
                raise Conflict(f"{taken} Yours is still {actor.email}.") from taken
        user.verified_at = books.now
        end_links(books, Purpose.VERIFY)
        books.audit(user.id, "user.verified", by="link")


def _own_link(actor: Actor, books: Books, secret: str) -> LinkRow:
    """It takes the login too. Else a click on an unasked-for mail would vouch for a stranger's password."""
    link = find_link(actor.runtime, books.session, secret, Purpose.VERIFY, Purpose.NEW_ADDRESS)
    if link.user_id != actor.user_id:
        raise DeadLink
    return link


def _move(books: Books, user: UserRow, email: str) -> None:
    if people.user_by_email(books.session, email):
        raise InvalidInput("email", accounts.ADDRESS_TAKEN)
    letters.tell_of_new_address(books, user.email, email)
    end_links(books, *Purpose)
    books.audit(user.id, "user.address_changed")
    user.email, user.verified_at = email, None
    try:
        books.session.flush()
    except IntegrityError as error:
        raise InvalidInput("email", accounts.ADDRESS_TAKEN) from error
