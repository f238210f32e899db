"""Generate sentences with constructions that are too rare in raw text for a student to learn.

    python generate.py TEACHER GRAMMAR TREEBANK OUTPUT --sentences N [--lefff FILE]

The teacher gives each its tags, tree and roles. The grammar then overrules the agents, patients
and recipients, of which it is sure. Verbs, and the objects that they take, come from TREEBANK.

A grammar has word classes, as in `@people = baker, nurse`, and templates:

    {A} {v:VBD} {O} (before|after) {w:VBG} {P}. ; v A O ; w A P

`(x|y)` is either, and `@people` one of its class. `{v:VBD}` is a form of a verb: `v` and `w` are
transitive with the objects `{O}` and `{P}`, `i` and `j` are intransitive, and `{g/giving:VBD}` is
of a class. Any other `{A}` is one of the class `@A`, and `{to A}` takes in its marker. After each
`;` come a predicate and its agent, patient and recipient, or `-` for one that is left to the
teacher. A template that starts with `headline:` is rewritten as one after it has been labelled.
"""

import argparse
import re
from collections import defaultdict
from random import Random

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.formats.corpus import SOURCE
from spacy_depgen.formats.files import read_lines
from spacy_depgen.graph.propositions import Filler
from spacy_depgen.running import parsing
from spacy_depgen.training.casual import headline_copy

SLOT = re.compile(r"\{([^{}]* )?(\w)(?:/(\w+))?(?::(\w+))?\}")
VERB_OF = {"O": "v", "P": "w"}
ROLES = (("ARG0", "agent"), ("ARG1", "patient"), ("ARG2", "recipient"))
# With these relations to its verb, the teacher's tree says the opposite of the role.
CONTRARY = {"agent": ("obj", "iobj"), "patient": ("nsubj", "iobj"), "recipient": ("nsubj",)}
LONGEST_OBJECT = 5
FRENCH_JOINS = (
    (r"\b([Dd]|[Qq]u|[Nn]|[Ss]|[Ll]|[Jj])e (\x01?)(?=[aeiouéèêâîôAEIOUÉ])", r"\1'\2"),
    (r"\b([Ll])a (\x01?)(?=[aeiouéèêâîô])", r"\1'\2"),
    (r"\bà (\x01?)le ", r"\1au "),
    (r"\bà (\x01?)les ", r"\1aux "),
    (r"\bde (\x01?)le ", r"\1du "),
    (r"\bde (\x01?)les ", r"\1des "),
)
JOINS = {"fr": FRENCH_JOINS, "zh": ((" ", ""),)}


class Verbs:
    """The treebank's verbs that have an agent, with their forms and their objects."""

    def __init__(self, sentences, lefff):
        self.forms, self.objects, intransitive = {}, defaultdict(list), set()
        for sentence in sentences:
            for word in (x for x in sentence.words if x.upos == "VERB" and "Typo" not in x.feats):
                self.forms.setdefault((word.lemma, word.xpos), word.form.lower())
            for predicate, _, fillers, _ in sentence.propositions() or ():
                verb, heads = sentence.words[predicate - 1], {x.label: x for x in fillers}
                if verb.upos == "VERB" and verb.lemma.isalpha() and "ARG0" in heads:
                    if "ARG1" not in heads and not {"ARG2", "ARG3"} & set(heads):
                        intransitive.add(verb.lemma)
                    elif text := _object(sentence, predicate, heads.get("ARG1")):
                        self.objects[verb.lemma].append(text)
        self.transitive, self.intransitive = sorted(self.objects), sorted(intransitive)
        if lefff:
            self.forms = dict(_french_forms(lefff))

    def form(self, lemma, tag):
        if tag == "VBZ" and lemma != "have":
            stem = re.sub(r"(?<=[^aeiou])y$", "ie", lemma)
            return re.sub(r"(s|x|z|o|ch|sh)$", r"\1e", stem) + "s"
        if (lemma, tag) not in self.forms and tag in ("VBD", "VBN"):
            other = self.forms.get((lemma, "VBN" if tag == "VBD" else "VBD"), "")
            return other if other.endswith("ed") else None
        return lemma if tag == "VB" else self.forms.get((lemma, tag))


def _object(sentence, predicate, filler):
    """A short noun phrase as it is written, or None."""
    if not (filler and filler.first and predicate < filler.first):
        return None
    head, words = sentence.words[filler.head - 1], sentence.words[filler.first - 1 : filler.last]
    is_plain = all(x.upos in ("DET", "ADJ", "NOUN", "ADP", "NUM", "PRON") for x in words)
    is_noun = (head.upos, head.deprel, head.head) == ("NOUN", "obj", predicate)
    has_particle = any(x.head == predicate and x.deprel == "compound:prt" for x in sentence.words)
    if is_plain and is_noun and len(words) <= LONGEST_OBJECT and not has_particle:
        own = (x for x in sentence.tokens() if filler.first <= x.first <= filler.last)
        return "".join(x.form.lower() + " " * x.space_after for x in own).strip()
    return None


def _french_forms(path):
    """Lefff's code PS13s stands for P1s, P3s, S1s and S3s."""
    for form, category, lemma, code in (x.split("\t")[:4] for x in read_lines(path) if "\t" in x):
        if category == "v" and (parts := re.fullmatch(r"([A-Z]+)(\d*)(\w*)", code.strip())):
            for tense in parts[1]:
                for person in parts[2] or [""]:
                    yield (lemma, tense + person + parts[3]), form


class Grammar:
    def __init__(self, path, verbs, lang):
        text = re.sub(r"\n +", " ", "\n".join(x.rstrip() for x in read_lines(path)))
        lines = [x for x in text.splitlines() if x and not x.startswith("#")]
        classes = (re.fullmatch(r"@(\w+) = (.*)", line) for line in lines)
        self.classes = {x[1]: x[2].split(", ") for x in classes if x}
        self.templates = [x.split(" ; ") for x in lines if not re.match(r"@\w+ = ", x)]
        self.verbs, self.lang, self.generator = verbs, lang, Random(0)

    def expanded(self, text):
        choice = self.generator.choice
        for pattern, pick in (
            (r"@(\w+)", lambda x: self.expanded(choice(self.classes[x[1]]))),
            (r"\(([^()]*)\)", lambda x: choice(x[1].split("|"))),
        ):
            text = re.sub(pattern, pick, text)
        return text

    def sentence(self, template):
        """Its text and each slot's characters, or None if a verb lacks the form."""
        verbs, choice, names = self.verbs, self.generator.choice, []
        lemmas = {x: choice(verbs.transitive if x in "vw" else verbs.intransitive) for x in "vwij"}

        def filled(slot):
            marker, name, kind, tag = slot.groups()
            if tag:
                text = verbs.form(choice(self.classes[kind]) if kind else lemmas[name], tag)
            elif name in VERB_OF and not kind:
                text = choice(verbs.objects[lemmas[VERB_OF[name]]])
            else:
                text = self.expanded(f"@{kind or name}")
            names.append(name if text else None)
            return f"\x01{marker or ''}{text}\x02"

        text = re.sub(" +", " ", SLOT.sub(filled, self.expanded(template))).strip()
        for pattern, joined in JOINS.get(self.lang, ()):
            text = re.sub(pattern, joined, text)
        text = re.sub(r"\w", lambda x: x[0].upper(), text, count=1)
        marks = [x.start() - number for number, x in enumerate(re.finditer("[\x01\x02]", text))]
        places = dict(zip(names, zip(marks[::2], marks[1::2], strict=True), strict=True))
        return None if None in places else (re.sub("[\x01\x02]", "", text), places)


def phrase_at(sentence, start, end):
    """The (head, first word, last word) of those characters, if the tree gives them one head."""
    numbers, place = [], 0
    for token in sentence.tokens():
        if place < end and start < place + len(token.form):
            numbers += range(token.first, token.last + 1)
        place += len(token.form) + token.space_after
    heads = [x for x in numbers if sentence.words[x - 1].head not in numbers]
    return (heads[0], numbers[0], numbers[-1]) if len(heads) == 1 else None


def overruled(sentence, places, frames, senses):
    """Whether the teacher's tree fits the template. If so, the sentence now has its roles."""
    phrases = {name: phrase_at(sentence, *own) for name, own in places.items()}
    found = {x.predicate: x for x in sentence.propositions()}
    if None in phrases.values():
        return False
    for verb, *slots in map(str.split, frames):
        own = found.get(predicate := phrases[verb][0])
        if own is None or sentence.words[predicate - 1].upos != "VERB":
            return False
        fillers = list(own.arguments)
        for (label, role), slot in (x for x in zip(ROLES, slots, strict=False) if x[1] != "-"):
            word = sentence.words[(head := phrases[slot][0]) - 1]
            if word.head == predicate and word.deprel in CONTRARY[role]:
                return False
            if role == "recipient" == senses.role(own.sense, "ARG3"):  # as for "offer"
                label = "ARG3"
            fillers = [x for x in fillers if x.label != label and x.head != head]
            fillers.append(Filler(head, label, *phrases[slot][1:], role))
        found[predicate] = own._replace(arguments=tuple(sorted(fillers, key=lambda x: x.head)))
    sentence.set_propositions(found.values())
    return True


def generated(teacher, grammar, count):
    drawn = {}
    while len(drawn) < count:
        template, *frames = grammar.generator.choice(grammar.templates)
        if made := grammar.sentence(template.removeprefix("headline: ")):
            drawn[made[0]] = made[1], frames, template.startswith("headline: ")
    senses = teacher.get_pipe("parser").roles.classes.senses
    for batch in parsing.batches(drawn):
        parsed = parsing.parse_batch(teacher, batch, parsing.Settings(one_per_line=True))
        for text, sentence in zip(batch, parsed, strict=True):
            places, frames, is_headline = drawn[text]
            if sentence.text == text and overruled(sentence, places, frames, senses):
                own = headline_copy(sentence, grammar.generator) if is_headline else sentence
                own.comments = [f"# {SOURCE} = a grammar", f"# text = {own.text}"]
                own.format, own.extra_columns = "conllup", sentence.extra_columns
                yield own


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    for argument in ("teacher", "grammar", "treebank", "output"):
        options.add_argument(argument)
    options.add_argument("--sentences", type=int, required=True)
    options.add_argument("--lefff")
    given = options.parse_args()
    nlp = spacy_depgen.load(given.teacher)
    rules = Grammar(given.grammar, Verbs(formats.read(given.treebank), given.lefff), nlp.lang)
    formats.write(generated(nlp, rules, given.sentences), given.output, "conllup")
