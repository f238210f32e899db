"""Quick equals of the functions with which spaCy describes each new word.

It calls about twenty for every word that a vocabulary meets, which on fresh text takes longer than
tokenizing does. Most words are plain letters, for which the answers are known at a glance.
"""
from cpython.unicode cimport (
    Py_UNICODE_ISALPHA, Py_UNICODE_ISDIGIT, Py_UNICODE_ISUPPER,
)

from functools import partial

from spacy import util
from spacy.lang import lex_attrs

LISTING_NUMBERS = [f"spacy.lang.{lang}.lex_attrs" for lang in ("en", "fr", "zh")]


def word_shape(str text):
    cdef list shape = []
    cdef Py_UCS4 c, last = 0
    cdef int repeats = 0
    if len(text) >= 100:
        return "LONG"
    for c in text:
        if Py_UNICODE_ISALPHA(c):
            c = "X" if Py_UNICODE_ISUPPER(c) else "x"
        elif Py_UNICODE_ISDIGIT(c):
            c = "d"
        repeats, last = repeats + 1 if c == last and shape else 0, c
        if repeats < 4:
            shape.append(c)
    return "".join(shape)


def prefix(str text):
    return text[:1]


def suffix(str text):
    return text[max(len(text) - 3, 0):]


def unless_letters(test, str text):
    """For a test that no word of letters alone passes."""
    return False if text.isalpha() else test(text)


def number_word(test, frozenset starts, int size, str text):
    """A language's `like_num`, which a word of letters passes only if it starts as a listed one."""
    return False if text.isalpha() and text[:size].lower() not in starts else test(text)


def in_lower_case(words, str text):
    return text.lower() in words


def always(value, text):
    return value


def unless_listed(default, tuple tables, str text):
    """What `spacy.util.add_lookups` gives."""
    for table in tables:
        if text in table:
            return table[text]
    return default(text)


cdef quick(getter, dict equals):
    """Sets and tables are shared with the language's, so words that a user adds still count."""
    if getattr(getter, "__module__", "") in LISTING_NUMBERS and getter.__name__ == "like_num":
        lists = [x for name, x in getter.__globals__.items() if name.endswith("_words")]
        words = [word for own in lists for word in own]
        size = min(map(len, words))
        return partial(number_word, getter, frozenset([x[:size].lower() for x in words]), size)
    if not isinstance(getter, partial):
        return equals.get(getter, getter)
    if getter.func is lex_attrs.is_stop:
        return partial(in_lower_case, getter.keywords.get("stops", ()))
    if getter.func is lex_attrs.get_lang:
        return partial(always, getter.keywords.get("lang", ""))
    if getter.func is util.add_lookups(len).func:
        return partial(unless_listed, quick(getter.args[0], equals), tuple(getter.args[1]))
    return getter


def quick_getters(dict getters):
    """Only spaCy's own functions are replaced, never a user's."""
    equals = {
        lex_attrs.lower: str.lower, lex_attrs.is_alpha: str.isalpha,
        lex_attrs.is_digit: str.isdigit,
        lex_attrs.is_lower: str.islower, lex_attrs.is_space: str.isspace,
        lex_attrs.is_title: str.istitle, lex_attrs.is_upper: str.isupper,
        lex_attrs.is_ascii: str.isascii, lex_attrs.word_shape: word_shape,
        lex_attrs.prefix: prefix, lex_attrs.suffix: suffix,
    }
    for test in (lex_attrs.is_punct, lex_attrs.is_bracket, lex_attrs.is_quote,
                 lex_attrs.is_left_punct, lex_attrs.is_right_punct, lex_attrs.is_currency,
                 lex_attrs.like_email, lex_attrs.like_url):
        equals[test] = partial(unless_letters, test)
    return {name: quick(getter, equals) for name, getter in getters.items()}
