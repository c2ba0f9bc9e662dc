from dataclasses import replace

from app.gateways.smtp import Mailer
from app.services.mail.addresses import sender_address
from app.services.mail.checkup import mail_findings


def test_doctor_connects_and_sends_nothing(runtime, mailbox):
    def levels(running):
        return [finding.level for finding in mail_findings(running)]

    def sending_as(address):
        return replace(runtime, settings=runtime.settings.model_copy(update={"mail_from": address}))

    assert levels(runtime) == ["ok", "ok"]
    assert levels(replace(runtime, mailer=None)) == ["off"]
    assert (levels(sending_as(None)), levels(sending_as("nobody"))) == (["ok", "warning"], ["ok", "fault"])
    mailbox.go_down()
    assert (levels(runtime), mailbox.offered) == (["fault", "ok"], [])


def test_the_sender_is_the_setting_or_the_login_or_the_site(settings):
    for mail_from, login, expected in (
        ("Billing <bills@north.example>", "ann%40north.example:pw@", "bills@north.example"),
        (None, "ann%40north.example:pw@", "ann@north.example"),
        (None, "apikey:pw@", "invoices@invoices.example.com"),
    ):
        given = settings.model_copy(update={"mail_from": mail_from})
        assert sender_address(given, Mailer(f"smtp://{login}127.0.0.1", 1)) == expected
