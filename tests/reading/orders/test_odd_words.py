from datetime import date

from app.reading.orders.commands import OrderContext
from app.reading.orders.reader import read_order
from app.reading.orders.sentence import Piece, Sentence


def test_a_key_with_a_space_in_it_is_one_piece():
    sentence = Sentence("a&b due", [Piece("a and b", 0, 3), Piece("due", 4, 7)])
    assert sentence.take("due ") == [Piece("due", 4, 7)]


def test_a_garbled_word_is_read_like_any_unknown_one():
    context = OrderContext(date(2026, 3, 2))
    garbled, unknown = (read_order(f"{word} dué \nhis week", context) for word in ("whá&t's", "whaxt's"))
    assert type(garbled) is type(unknown)
