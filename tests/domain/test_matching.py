import pytest

from app.domain.matching import MatchKind, SavedName, fold, match_client, name_key, same_name


def match(typed, scores):
    saved = [SavedName(name, name, name_key(name)) for name in scores]
    by_key = {name_key(name): score for name, score in scores.items()}
    found = match_client(typed, saved, lambda _, key: by_key[key])
    return found.kind, [candidate.name for candidate in found.candidates]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ACME", "Acme, Inc."),
        ("Acme Corp", "The Acme Corporation"),
        ("Acme L.L.C.", "acme llc"),
        ("Müller GmbH & Co. KG", "Muller"),
        ("Smith & Sons", "Smith and Sons Ltd"),
        ("O’Brien", "OBrien"),
        ("Đặng Thị", "Dang Thi"),
        ("𝐀𝐜𝐦𝐞", "acme"),
    ],
)
def test_case_accents_punctuation_and_suffixes_are_ignored(one, other):
    assert same_name(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [("Acme Ltd", "Acme GmbH"), ("Harbor Spa", "Harbor"), ("Inc", "Ltd"), ("東京", "京都"), ("🍕", "🚀"), ("!!!", "")],
)
def test_different_names_stay_apart(one, other):
    assert not same_name(one, other)


def test_folding_twice_changes_nothing():
    folded = fold("".join(map(chr, range(0x3400))))
    assert fold(folded) == folded


@pytest.mark.parametrize(
    ("typed", "scores", "kind", "candidates"),
    [
        ("acme", {"Acme Inc": 100, "Acmes": 99}, MatchKind.EXACT, ["Acme Inc"]),
        ("Acne", {"Acme": 81}, MatchKind.LIKELY, ["Acme"]),
        ("Acne", {"Acme": 80}, MatchKind.NEW, []),
        ("Acne", {"Acre": 90, "Acme": 95}, MatchKind.LIKELY, ["Acme"]),
        ("Acne", {"Acme": 91, "Acre": 95}, MatchKind.AMBIGUOUS, ["Acre", "Acme"]),
        ("Acme GmbH", {"Acme Ltd": 100}, MatchKind.LIKELY, ["Acme Ltd"]),
        ("Acme", {"Acme Ltd": 100, "Acme GmbH": 100}, MatchKind.AMBIGUOUS, ["Acme GmbH", "Acme Ltd"]),
        ("Acme, Ltd.", {"Acme": 100, "Acme Ltd": 100}, MatchKind.EXACT, ["Acme Ltd"]),
        ("A.C.M.E", {"Acme": 100, "A.C.M.E": 100}, MatchKind.EXACT, ["A.C.M.E"]),
        ("!!!", {"!!!": 100}, MatchKind.EXACT, ["!!!"]),
        (" ", {"Acme": 100}, MatchKind.NEW, []),
    ],
)
def test_which_saved_client_a_name_means(typed, scores, kind, candidates):
    assert match(typed, scores) == (kind, candidates)
