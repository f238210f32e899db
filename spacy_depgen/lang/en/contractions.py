"""`'s` and `'d` are forms of "have" as the auxiliary of a past participle, unless it is passive."""

from spacy.strings import get_string_id

# From the IDs of a word's form, its relation and its verb's fine tag, to its lemma.
LEMMAS = {
    tuple(map(get_string_id, (form, "aux", "VBN"))): "have"
    for form in (mark + letter for mark in ("'", "’", "") for letter in "sSdD")
}
