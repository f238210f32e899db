"""Quick equals of the functions with which spaCy describes each new word.

It calls about twenty for every word that a vocabulary meets, which on fresh text takes longer than
tokenizing does. Most words are plain letters, for which the answers are known at a glance.
Each is a method, since Python calls one faster than it calls an object.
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


cdef class UnlessLetters:
    """A test that no word of letters alone passes."""

    cdef object test

    def __init__(self, test):
        self.test = test

    def get(self, str text):
        return False if text.isalpha() else self.test(text)


cdef class NumberWord:
    """A language's `like_num`, which a word of letters passes only if it starts as a listed one."""

    cdef object test
    cdef frozenset starts
    cdef int size

    def __init__(self, test):
        lists = (x for name, x in test.__globals__.items() if name.endswith("_words"))
        words = [word for own in lists for word in own]
        self.test, self.size = test, min(map(len, words))
        self.starts = frozenset([word[: self.size].lower() for word in words])

    def get(self, str text):
        if text.isalpha() and text[: self.size].lower() not in self.starts:
            return False
        return self.test(text)


cdef class InLowerCase:
    cdef object words

    def __init__(self, words):
        self.words = words

    def get(self, str text):
        return text.lower() in self.words


cdef class Always:
    cdef object value

    def __init__(self, value):
        self.value = value

    def get(self, text):
        return self.value


cdef class UnlessListed:
    """What `spacy.util.add_lookups` gives."""

    cdef object default
    cdef tuple tables

    def __init__(self, default, tables):
        self.default, self.tables = default, tuple(tables)

    def get(self, str text):
        for table in self.tables:
            if text in table:
                return table[text]
        return self.default(text)


cdef quick(getter, dict equals):
    """Sets and tables are shared with the language's, so words that a user adds still count."""
    if getattr(getter, "__module__", "") in LISTING_NUMBERS and getter.__name__ == "like_num":
        return NumberWord(getter).get
    if not isinstance(getter, partial):
        return equals.get(getter, getter)
    if getter.func is lex_attrs.is_stop:
        return InLowerCase(getter.keywords.get("stops", ())).get
    if getter.func is lex_attrs.get_lang:
        return Always(getter.keywords.get("lang", "")).get
    if getter.func is util.add_lookups(len).func:
        return UnlessListed(quick(getter.args[0], equals), getter.args[1]).get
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
        equals[test] = UnlessLetters(test).get
    return {name: quick(getter, equals) for name, getter in getters.items()}
