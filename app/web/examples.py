"""Descriptions to click on. A test checks that each is read with no question."""

FIRST_EXAMPLE = "40 hours of web design for Acme at $125, plus 8.5% tax"
_EXAMPLES = {
    "Hourly work with tax": FIRST_EXAMPLE,
    "A fixed fee and a deposit": "Logo design for Northwind, $1800. They paid a $500 deposit. Due in 14 days",
    "A list with a discount": (
        "Invoice Harbor Dental:\n3 days of photography at $650\n20 prints at $12 each\nTravel $85\n10% discount, net 15"
    ),
}
_SIGNS = {"EUR": "€", "GBP": "£"}


def examples_in(currency: str) -> dict[str, str]:
    return {title: text.replace("$", _SIGNS.get(currency, "$")) for title, text in _EXAMPLES.items()}
