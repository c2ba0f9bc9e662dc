"""Getting a new password: by a link, from the host, or with the current one."""

from app.domain.errors import InvalidInput
from app.services import access, passwords
from app.services.access import Credential
from app.services.context import Actor, Books, Runtime
from app.services.errors import NotSetUp
from app.services.signin import letters
from app.services.signin.identity import confirm_identity, user_of
from app.services.signin.links import DeadLink, Purpose, end_links, find_link, new_link
from app.store import people, signin
from app.store.tables import UserRow


def request_reset(runtime: Runtime, email: str) -> None:
    """Says nothing of whether the address has an account."""
    if not runtime.mailer:
        raise NotSetUp("This site cannot send mail. Its host can run: invoiceforge account reset-link EMAIL")
    actor, _ = access.look_up(runtime, email)
    if actor:
        with actor.writing(personal=True) as books:
            user = user_of(books, lock=True)
            letters.offer_reset(books, user.email)
            books.audit(user.id, "user.reset_requested", by="mail")


def reset_link(actor: Actor) -> str:
    """For the host to hand over. It travels by no mail, so it proves no address."""
    with actor.writing(personal=True) as books:
        books.audit(user_of(books, lock=True).id, "user.reset_requested", by="host")
        return new_link(books, Purpose.RESET, None)


def holder_of_link(runtime: Runtime, secret: str) -> Actor:
    """Looking does not use the link up."""
    with runtime.database.read() as session:
        link = find_link(runtime, session, secret, Purpose.RESET)
        actor = access.acting_as(runtime, session, people.user(session, link.user_id))
    if actor is None:
        raise DeadLink
    return actor


def reset_password(runtime: Runtime, secret: str, password: str) -> Actor:
    actor = holder_of_link(runtime, secret)
    password_hash = passwords.hash_new(password)
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        if find_link(runtime, books.session, secret, Purpose.RESET).sent_to == user.email:
            user.verified_at = books.now
        _recover(books, user, password_hash)
    return actor


def set_password(actor: Actor, password: str) -> None:
    """The host's reset, with no link."""
    password_hash = passwords.hash_new(password)
    with actor.writing(personal=True) as books:
        _recover(books, user_of(books, lock=True), password_hash)


def change_password(actor: Actor, password: str, new_password: str) -> None:
    """Ends every login, the caller's too. API tokens stay."""
    try:
        password_hash = passwords.hash_new(new_password)
    except InvalidInput as error:
        raise InvalidInput("new_password", str(error)) from error
    with actor.writing(personal=True) as books:
        user = user_of(books, lock=True)
        # Under the lock, so that an old password cannot undo a reset that lands meanwhile.
        confirm_identity(actor, password)
        _replace(books, user, password_hash, "user.password_changed")


def _recover(books: Books, user: UserRow, password_hash: str) -> None:
    """Someone else may have had the account, so whatever way back in they could have left is closed."""
    people.delete_credentials_of(books.session, user.id, [Credential.API_TOKEN])
    for identity in signin.linked_identities(books.session, user.id):
        if identity.email != user.email:
            books.session.delete(identity)
            books.audit(user.id, "user.google_unlinked")
    end_links(books, Purpose.VERIFY)
    _replace(books, user, password_hash, "user.password_reset")


def _replace(books: Books, user: UserRow, password_hash: str, action: str) -> None:
    user.password_hash = password_hash
    people.delete_credentials_of(books.session, user.id, [Credential.LOGIN])
    end_links(books, Purpose.RESET, Purpose.NEW_ADDRESS)
    if user.verified_at:
        letters.tell_of_new_password(books, user.email)
    books.audit(user.id, action)
