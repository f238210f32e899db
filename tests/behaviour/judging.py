"""The cases that the shipped pipelines must get right, and how each is judged. See README.md."""

import json
import re
from pathlib import Path

from spacy_depgen import formats
from spacy_depgen.graph.glossary import entries

HERE = Path(__file__).parent
LETTER = "[A-Za-zÀ-ÿ]"


def cases():
    for path in sorted(HERE.glob("*.jsonl")):
        for line in path.read_text("utf-8").splitlines():
            case = json.loads(line)
            yield case | {"kind": f"{path.stem}/{case['kind']}"}
    for entry in (x for x in entries() if x["kind"] == "role"):
        argument = [entry["name"], entry["example"].split("*")[1]]
        text = entry["example"].replace("*", "")
        yield {"lang": "en", "kind": "glossary/role", "text": text, "argument": argument}


def passes(case, doc):
    return all(CHECKS[field](doc, case[field]) for field in case.keys() - {"lang", "kind", "text"})


def texts(spans):
    return [x.text.strip() for x in spans if x.text.strip()]


def has_values(attribute):
    return lambda doc, wanted: (
        wanted.items() <= {x.text: getattr(x, attribute) for x in doc}.items()
    )


def has_arcs(found, wanted):
    plain = [(head, label.lower().partition(":")[0], word) for head, label, word in found]
    arcs = [["ROOT" if x == "root" else head.text, x, word.text] for head, x, word in plain]
    return all(arc in arcs for arc in wanted)


def has_main_clause(doc, wanted):
    sentence, *others = doc.sents
    root = sentence.root
    subjects = [x.text.removeprefix("-t-").lstrip("-") for x in root.children if "subj" in x.dep_]
    return not others and [root.text, root.lemma_, root.pos_, " ".join(subjects) or "-"] == wanted


def has_roles(doc, wanted):
    def value(event, name):
        role, _, part = name.partition(" ")
        if role == "negated":
            return event.negated
        if role == "verb":
            return (event.sense or "").partition(".")[0]
        return [(x.span if part else x.head).text for x in event.arguments if x.role == role]

    events = {x.predicate.text: x for x in doc._.events}
    return all(
        word in events and own == {name: value(events[word], name) for name in own}
        for word, own in wanted.items()
    )


def has_argument(doc, wanted):
    return any([x.role, x.span.text] == wanted for event in doc._.events for x in event.arguments)


def facts_at(doc, place):
    """Those whose predicate overlaps the word. "sold#2" is the second "sold"."""
    word, _, count = place.partition("#")
    pattern = f"(?<!{LETTER}){word}(?!{LETTER})" if re.search(LETTER, word) else word
    start, end = list(re.finditer(pattern, doc.text))[int(count or 1) - 1].span()
    return doc.char_span(start, end, alignment_mode="expand")._.facts


def fits(participant, wanted):
    return text_fits(participant.span.text, wanted)


def text_fits(found, wanted):
    """What stands in brackets may be missing."""
    found, wanted = ("".join(text.split()) for text in (found, wanted))
    is_inside = found in wanted.replace("[", "").replace("]", "")
    return is_inside and all(part in found for part in re.split(r"\[.*?\]", wanted))


def agrees(fact, field, wanted):
    if field in ("relation", "negated"):
        return getattr(fact, field) == wanted
    if field == "modality":
        return fact.modality in ([wanted] if isinstance(wanted, str) else wanted)
    if field == "source":
        return fits(fact.source, wanted) if fact.source and wanted else not (fact.source or wanted)
    return (
        field == "verb" or len(fact[field]) == len(wanted) and all(map(fits, fact[field], wanted))
    )


def has_facts(doc, wanted):
    return all(
        any(all(agrees(fact, *item) for item in own.items()) for fact in facts_at(doc, own["verb"]))
        for own in wanted
    )


def treebank_words(doc):
    return [word.form for sentence in formats.from_doc(doc) for word in sentence.words]


CHECKS = {
    "sentences": lambda doc, wanted: texts(doc.sents) == wanted,
    "words": lambda doc, wanted: texts(doc) == wanted,
    "has_words": lambda doc, wanted: set(wanted) <= set(texts(doc)),
    "treebank_words": lambda doc, wanted: treebank_words(doc) == wanted,
    "chunks": lambda doc, wanted: texts(doc.noun_chunks) == wanted,
    "lemma": has_values("lemma_"),
    "pos": has_values("pos_"),
    "arcs": lambda doc, wanted: has_arcs(((x.head, x.dep_, x) for x in doc), wanted),
    "graph": lambda doc, wanted: has_arcs(
        ((x.head, x.label, x.dependent) for x in doc._.graph), wanted
    ),
    "main_clause": has_main_clause,
    "roles": has_roles,
    "argument": has_argument,
    "facts": has_facts,
    "none": lambda doc, places: not any(facts_at(doc, place) for place in places),
}
