"""The ladder: what is done about an invoice, and after how many days overdue."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from app.domain.errors import InvalidInput, check_text
from app.domain.phrases import phrase
from app.domain.reminder_text import check_wording

MAX_STAGES = 10
MAX_DAYS = 730


class Step(StrEnum):
    MAIL = "mail"
    PROMPT = "prompt"
    """A note to the seller. It never goes to the client."""


@dataclass(frozen=True)
class Stage:
    days: int
    step: Step
    name: str
    subject: str
    message: str
    key: str = ""
    """Stays through every edit, so that an invoice that has had this stage does not get it again."""


Ladder = tuple[Stage, ...]


def _letter(*paragraphs: str) -> str:
    return "\n\n".join(
        (
            phrase("Hello,"),
            *paragraphs,
            phrase("The invoice, and how to pay it: {pay_link}"),
            phrase("Kind regards,\n{seller}"),
        )
    )


# No text mentions an earlier reminder, as that one may have been skipped.
DEFAULT_LADDER: Ladder = (
    Stage(
        1,
        Step.MAIL,
        "Gentle reminder",
        phrase("A reminder about invoice {number} from {seller}"),
        _letter(
            phrase(
                "This is a friendly reminder that invoice {number} was due on {due_date}, and {balance} is still open."
            ),
            phrase("If your payment is already on its way, thank you, and please ignore this note."),
        ),
        "gentle",
    ),
    Stage(
        7,
        Step.MAIL,
        "Firmer reminder",
        phrase("Invoice {number} from {seller} is {overdue} overdue"),
        _letter(
            phrase("Invoice {number} was due on {due_date} and is now {overdue} overdue. The balance is {balance}."),
            phrase(
                "Please pay it this week, or let us know when to expect it. "
                "If anything about the invoice is holding it up, just reply and we will look into it."
            ),
        ),
        "firmer",
    ),
    Stage(
        14,
        Step.PROMPT,
        "Follow up in person",
        "Call {client} about {number}",
        "{client} still owes {balance}, due on {due_date}. A short call often does more than another e-mail: "
        "ask whether the invoice reached the right person, and agree a date for payment.",
        "in_person",
    ),
    Stage(
        30,
        Step.MAIL,
        "Final demand",
        phrase("Final notice: invoice {number} from {seller}"),
        _letter(
            phrase(
                "Invoice {number} was due on {due_date}. It is now {overdue} overdue, and {balance} remains unpaid."
            ),
            phrase(
                "Please pay the balance within seven days. If you dispute the invoice or cannot pay it in full, "
                "reply now so that we can agree a way forward. Otherwise we will have to consider further steps."
            ),
        ),
        "final",
    ),
    Stage(
        60,
        Step.PROMPT,
        "Consider writing off",
        "Decide what to do about {number}",
        "{client} still owes {balance}, now {overdue} overdue. You could agree instalments or hand the debt to "
        "a collector. If you no longer expect the money, write it off on the invoice’s page.",
        "write_off",
    ),
)
COURTESY = Stage(
    0,
    Step.MAIL,
    "Courtesy reminder",
    phrase("A reminder about invoice {number} from {seller}"),
    _letter(phrase("This is a friendly note that {balance} is open on invoice {number}. Its due date is {due_date}.")),
)
"""For a reminder asked for before the ladder's first mail, so it does not say that the invoice is late."""


def latest_mail(ladder: Ladder, days_overdue: int) -> Stage:
    reached = (stage for stage in reversed(ladder) if stage.step is Step.MAIL and stage.days <= days_overdue)
    return next(reached, COURTESY)


def clean_ladder(stages: Sequence[Stage]) -> Ladder:
    """In order of days. An empty ladder drafts nothing."""
    if len(stages) > MAX_STAGES:
        raise InvalidInput("stages", f"A ladder holds up to {MAX_STAGES} stages.")
    for index, stage in enumerate(stages):
        _check_stage(stage, stages[:index], f"stages.{index}.")
    return tuple(replace(each, name=each.name.strip()) for each in sorted(stages, key=lambda each: each.days))


def _check_stage(stage: Stage, earlier: Sequence[Stage], at: str) -> None:
    if not 1 <= stage.days <= MAX_DAYS:
        raise InvalidInput(at + "days", f"A stage comes between 1 and {MAX_DAYS} days after the due date.")
    if any(each.days == stage.days for each in earlier):
        raise InvalidInput(at + "days", f"Two stages fall on day {stage.days}. Move one of them.")
    check_text(at + "name", stage.name, 60)
    if not stage.name.strip():
        raise InvalidInput(at + "name", "Give the stage a name.")
    check_wording(stage.subject, stage.message, at)
