"""Whether the service can do its work."""

from sqlalchemy import select
from sqlalchemy.exc import SQLAlchemyError

from app.services.context import Runtime


def database_answers(runtime: Runtime) -> bool:
    try:
        with runtime.database.read() as session:
            session.execute(select(1))
    except SQLAlchemyError:
        return False
    return True
