"""Placeholders in a reminder's text. They are replaced in one pass, and nothing in the text is ever run."""

import re
from collections.abc import Mapping

from app.domain.errors import InvalidInput, check_text

MAX_SUBJECT = 300
MAX_MESSAGE = 5000
PAY_LINK = "{pay_link}"
PLACEHOLDERS = {
    "{client}": "The client’s name",
    "{seller}": "Your business’s name",
    "{number}": "The invoice’s number",
    "{balance}": "What is still owed when the mail leaves",
    "{total}": "The invoice’s total",
    "{due_date}": "The due date",
    "{overdue}": "How late it is, such as “7 days”",
    PAY_LINK: "Where to pay by card, or else to see the invoice. With neither, its line is left out",
}
_BRACED = re.compile(r"\{+[^{}\n]*\}+|[{}]")


def check_wording(subject: str, message: str, prefix: str = "") -> None:
    for name, text, limit in (("subject", subject, MAX_SUBJECT), ("message", message, MAX_MESSAGE)):
        check_text(prefix + name, text, limit)
        if unknown := next((each for each in _BRACED.findall(text) if each not in PLACEHOLDERS), None):
            raise InvalidInput(prefix + name, f"“{unknown[:40]}” is not a placeholder. Use {', '.join(PLACEHOLDERS)}.")
        if not text.strip():
            raise InvalidInput(prefix + name, f"Give the reminder a {name}.")
    if PAY_LINK in subject:
        raise InvalidInput(prefix + "subject", f"Put {PAY_LINK} in the message. In a subject it cannot be clicked.")


def fill(text: str, values: Mapping[str, str]) -> str:
    kept = "\n".join(line for line in text.splitlines() if values[PAY_LINK] or PAY_LINK not in line)
    return _BRACED.sub(lambda found: values.get(found[0], found[0]), kept)
