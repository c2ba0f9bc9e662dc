"""Short answers: yes, no, more, a choice, and small talk. Each must be the whole request."""

from app.reading.orders import commands as c
from app.reading.orders.cues import lexicon, mark_cues
from app.reading.orders.sentence import Piece, Sentence
from app.reading.vocabulary import plain


def read_reply(words: Sentence) -> c.Command | None:
    # As typed: a misspelt word is never taken for a yes.
    typed = [Piece(plain(words.said([each])), each.start, each.end) for each in words.pieces]
    keys = {piece.key for piece in mark_cues(typed, lexicon("reply"))}
    if ("help" in keys and keys <= {"help", "greeting"}) or words.text == "?":
        return c.Chat("help")
    said = keys - {"thanks", "greeting"}
    if keys and not said:
        return c.Chat("thanks" if "thanks" in keys else "greeting")
    if said == {"YES"} and "?" not in words.text:
        acknowledges = "thanks" in keys and words.has("^(ok|okay|alright|k) ")
        return c.Chat("thanks") if acknowledges else c.Yes()
    if "NO" in said and said <= {"NO", "YES"}:
        return c.No()
    return c.More() if "MORE" in said and said <= {"MORE", "YES"} else None


def read_choice(sentence: Sentence) -> c.Choose | None:
    if sentence.has("^(i mean |i meant )?ORDINAL (one )?$"):
        return c.Choose(sentence.take("ORDINAL ")[0].value)
    if sentence.has("^(option |number )?(NUM|one) $") and sentence.pieces[-1].value.is_whole:
        return c.Choose(int(sentence.pieces[-1].value.value), bare=sentence.pieces[0].key != "option")
    return c.Choose(1, bare=True) if sentence.has("^one $") else None
