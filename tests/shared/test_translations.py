import re

from entramado.i18n import Presentation, preferred_language, tr, translations
from tests.support.sentences import marked_sentences

SLOT = re.compile(r"\{\w+\}")


def test_every_sentence_has_its_spanish_with_the_same_slots():
    spanish = translations("es")
    wrong = {
        sentence: path.name
        for sentence, path in marked_sentences().items()
        if not spanish.get(sentence)
        or set(SLOT.findall(spanish[sentence])) != set(SLOT.findall(sentence))
    }
    assert not wrong


def test_no_translation_is_left_over():
    assert not translations("es").keys() - marked_sentences().keys()


def test_braces_in_a_users_words_stay_as_they_are():
    assert tr("{a} and {b}", a="{b}", b="x").render(Presentation()) == "{b} and x"


def test_the_header_picks_the_language():
    assert [
        preferred_language(h) for h in ("es-NI,es;q=0.9,en;q=0.8", "fr, en;q=0.5, es;q=0.4", "")
    ] == ["es", "en", "en"]
