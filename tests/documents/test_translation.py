import re
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from babel import localedata

from app.documents import formats
from app.documents.addresses import address_lines
from app.documents.extraction import read_catalogue, texts_in_use
from app.documents.letters.reminder_wording import in_language
from app.documents.sheet import Labels
from app.documents.theme import RIGHT_COLUMN, Theme
from app.documents.translation import LANGUAGES, translated_or, translator
from app.domain.card_amounts import TOO_SMALL
from app.domain.dunning import COURTESY, DEFAULT_LADDER, Step
from app.domain.party import Party
from app.domain.quantity import Unit
from app.domain.reminder_text import check_wording
from tests.support.builders import line

FOREIGN = sorted(LANGUAGES.keys() - {"en"})


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def placeholders(text):
    return sorted(re.findall(r"\{[^{}]*\}|[{}]", text))


def test_each_catalogue_has_just_the_texts_in_use_with_their_placeholders():
    in_use = {message.id for message in texts_in_use() if message.id}
    assert {"Invoice", "Check again", "Hello,", ("{count} hour", "{count} hours")} <= in_use
    for language in FOREIGN:
        catalogue = read_catalogue(language)
        messages = [message for message in catalogue if message.id]
        assert {message.id for message in messages} == in_use, f"Run `make translations`, then fill in {language}.po"
        assert not catalogue.obsolete
        for message in messages:
            english, translations, where = forms(message.id)[0], forms(message.string), (language, message.id)
            assert not message.fuzzy, where
            assert len(translations) == (catalogue.num_plurals if message.pluralizable else 1), where
            for each in translations:
                assert each.strip(), where
                assert placeholders(each) == placeholders(english), where
                assert ("Reverse charge" in each) == ("Reverse charge" in english), where


def test_figures_and_dates_take_the_client_s_forms():
    cases = {
        ("de", "DE"): ("1.234,50 €", "2. März 2026", "1,5 Stunden"),
        ("de", "CH"): ("€ 1'234.50", "2. März 2026", "1.5 Stunden"),
        ("de", "US"): ("1.234,50 €", "2. März 2026", "1,5 Stunden"),
        ("fr", ""): ("1 234,50 €", "2 mars 2026", "1,5 heure"),
        ("es", "MX"): ("€1,234.50", "2 de marzo de 2026", "1.5 horas"),
        ("pt", ""): ("1 234,50 €", "2 de março de 2026", "1,5 horas"),
        ("vi", "VN"): ("1.234,50 €", "2 tháng 3, 2026", "1,5 giờ"),
    }
    for (language, country), expected in cases.items():
        locale = formats.locale_of_reader(language, country)
        printed = (
            formats.money(123450, "EUR", locale),
            formats.day(date(2026, 3, 2), locale, language),
            formats.quantity(line(quantity="1.5", unit=Unit.HOURS), locale, language),
        )
        assert tuple(each.replace("\u00a0", " ").replace("’", "'") for each in printed) == expected
    assert [formats.days(count, "de_DE", "de") for count in (0, 1, 1200)] == ["0 Tage", "1 Tag", "1.200 Tage"]


def test_no_country_changes_a_digit_or_hides_the_month():
    names = (name.partition("_") for name in localedata.locale_identifiers())
    for language, _, country in (name for name in names if name[0] in FOREIGN):
        locale = formats.locale_of_reader(language, country)
        figure = re.fullmatch(r"-\D*1(\D)234\D567(\D)891\D*", formats.rate(Decimal("-1234567.891"), "GBP", locale))
        assert figure[1] != figure[2], locale
        assert re.fullmatch(r"0?2\D*[^\W\d]{3}.*2026", formats.day(date(2026, 3, 2), locale, language)), locale


def test_an_address_names_its_country_and_tax_id_in_the_language():
    party = Party("Acme", city="Wien", country="AT", tax_id="ATU13585627")
    assert address_lines(party) == ("Wien", "Austria", "Tax ID ATU13585627")
    assert address_lines(party, "de") == ("Wien", "Österreich", "USt-IdNr. ATU13585627")
    assert address_lines(replace(party, tax_id="59-119/9013"), "de")[-1] == "Steuernummer 59-119/9013"


@pytest.mark.parametrize("language", FOREIGN)
def test_the_notes_beside_the_amount_fit_its_panel(language):
    _, latest = translator(language), formats.day(date(2026, 9, 28), formats.locale_of_reader(language, ""), language)
    for note in (_("This is not a request for payment"), _("Credited in full"), _("Due {day}").format(day=latest)):
        assert Theme().body.width(note) <= RIGHT_COLUMN - 32, note


def test_default_reminders_are_translated_whole_and_edited_ones_not_at_all():
    for stage in (each for each in (*DEFAULT_LADDER, COURTESY) if each.step is Step.MAIL):
        for language in FOREIGN:
            subject, message = in_language(stage.subject, language), in_language(stage.message, language)
            check_wording(subject, message)
            assert not {subject, *message.split("\n\n")} & {stage.subject, *stage.message.split("\n\n")}
            assert in_language(stage.message.replace("\n", "\r\n"), language) == message
        assert in_language(stage.message + " PS", "de") == stage.message + " PS"


def test_a_refusal_in_no_catalogue_gives_way_except_in_english():
    assert "Mindestbetrag" in translated_or("de", TOO_SMALL, "Nein")
    assert [translated_or(language, "Wait 5 seconds", "Nein") for language in ("de", "en")] == [
        "Nein",
        "Wait 5 seconds",
    ]
    assert Labels.of("en") == Labels.of("unknown") == Labels()
