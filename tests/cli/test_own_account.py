"""`invoiceforge stripe own-account`."""

from tests.support.builders import PASSWORD


def test_the_host_names_one_account_and_clears_it(run, stripe_fake, monkeypatch):
    def own_account(*arguments):
        result = run("stripe", "own-account", *arguments)
        return result.exit_code, result.output

    run("account", "create", "host@example.com", "--password", PASSWORD)
    assert "STRIPE_SECRET_KEY" in own_account("host@example.com")[1]
    monkeypatch.setenv("STRIPE_SECRET_KEY", stripe_fake.key)
    monkeypatch.setenv("INVOICEFORGE_STRIPE_API_BASE", stripe_fake.url)
    for arguments, status, words in [
        (["nobody@example.com"], 1, "no such account"),
        (["Host@Example.com"], 0, "host@example.com takes"),
        ([], 0, "host@example.com takes"),
        (["host@example.com", "--clear"], 2, "not both"),
        (["--clear"], 0, "No account takes"),
    ]:
        found, output = own_account(*arguments)
        assert (found, words in output) == (status, True), output
