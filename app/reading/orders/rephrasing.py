"""Roundabout orders, put plainly. The result is read like any request, so a doubt in it still stops it."""

import re

_VERBS = {
    "voided": "void", "cancelled": "void", "canceled": "void", "deleted": "delete", "sent": "send",
    "resent": "send", "emailed": "send", "marked": "mark", "reminded": "remind", "chased": "remind",
    "drafted": "draft", "written": "write", "prepared": "prepare",
}  # fmt: skip
_DONE = rf"(?P<done>{'|'.join(_VERBS)})\b(?P<rest>[^?]*)"
_PAUSE = r"(?:[,;:.!]| [-\u2013\u2014]) "
_ONE = r"(?:(?:invoice |inv-?|#)\d+|it|that(?: one| invoice)?|an? (?:\w+ )?reminder|(?:the |\w+['’]s )[\w ]*draft)"
_PRAISE = re.compile(
    r"^(?:(?:that|it|this|all) )?(?:looks|sounds|seems|all|that['’]?s|it['’]s) (?:good|fine|great|right|perfect)"
    rf"(?: to me)?{_PAUSE}(?=\w)|^(?:perfect|lovely|brilliant|awesome|excellent|nice(?: one| work)?){_PAUSE}(?=\w)",
    re.I,
)
_ONE_IS = re.compile(r"\b(?:one['’]s|(?<=th(?:at|is) )ones)(?= (?:been|now|all|just|paid|settled)\b)", re.I)
_REASON_FIRST = re.compile(
    r"(?P<what>[^,;?]+?) (?P<why>(?:was|is) (?:an? (?:mistake|error|duplicate)|wrong|incorrect|no longer needed"
    rf"|(?:sent|issued|raised) (?:twice|in error|by mistake)))(?:{_PAUSE}| (?=so ))(?:(?:so|please|just|can you) )*"
    r"(?P<verb>void|cancel|delete) (?:it|that)(?:,? please)?[.!]?",
    re.I,
)
_PASSIVE = re.compile(
    rf"(?!wh|how|any|is |does |do )(?P<what>[^,;?]+?) (?:should|must|needs to|has to|ought to) be {_DONE}", re.I
)
_WISH = re.compile(rf"(?:i|we)(?:['’]?d like| would like| want| need) (?P<what>{_ONE}) (?:to be )?{_DONE}", re.I)
_IDIOMS = (
    (re.compile(r"^(?:pop|whizz|zip) (?=.+ (?:over|across) to )", re.I), "send "),
    (
        re.compile(r"^give (.+?) (an? \S+(?: percent)? discount|\S+ off) on (?:their|his|her) draft[.!]?$", re.I),
        r"on the \1 draft, add \2",
    ),
)


def put_plainly(text: str) -> str:
    text = _ONE_IS.sub("one is", _PRAISE.sub("", text))
    if found := _REASON_FIRST.fullmatch(text):
        reason = "" if found["verb"].lower() == "delete" else f" because it {found['why']}"
        return f"{found['verb']} {found['what']}{reason}"
    found = _WISH.fullmatch(text) or _PASSIVE.fullmatch(text)
    # "It should be sent already" is a surmise.
    if found and not re.search(r"\b(?:already|by now|right)\b", found["rest"], re.I):
        return f"{_VERBS.get(found['done'].lower(), found['done'])} {found['what']}{found['rest']}"
    for idiom, plainly in _IDIOMS:
        text = idiom.sub(plainly, text)
    return text
