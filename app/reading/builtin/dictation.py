"""Punctuation that was spoken aloud names no client and no work."""

from app.reading.builtin.passage import Passage
from app.reading.tagger.labels import Label


def drop_spoken_punctuation(passage: Passage) -> None:
    for tagged in passage.terms:
        if tagged.term.text == "comma":
            tagged.settle(Label.NONE)
        elif (passage.at(tagged.index - 1).text, tagged.term.text) == ("full", "stop"):
            passage.terms[tagged.index - 1].settle(Label.NONE)
            tagged.settle(Label.NONE)
