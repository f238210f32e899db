"""The roles that a French or Chinese treebank's own annotation is sure of.

These rules only make training data. The pipelines learn from it, and apply no rule themselves.
"""

from collections import defaultdict

from spacy_depgen.graph.propositions import Filler
from spacy_depgen.graph.role_names import REFERENCE, default_role
from spacy_depgen.scoring.comparison import Comparison

NEGATIONS = {
    "fr": {"pas", "jamais", "guère", "point", "nullement", "aucunement"},
    "zh": set(
        "不 没 没有 未 别 并未 从未 尚未 毫不 绝不 从不 并不 不再".split()
        + "不要 不能 不会 未能 不可 无法 不曾 未曾 不得".split()
    ),
}
MODALS = set("会 能 可以 可 可能 应 应该 必须 能够 要 须 应当".split())
FUNCTION_WORDS = {"case", "mark", "det", "cc", "clf", "punct", "fixed", "flat", "expl", "discourse"}
NOMINALS = ("NOUN", "PROPN", "PRON", "NUM", "PART", "X", "SYM")
# Chinese verbs whose object is where one goes or is, as English has it after a preposition.
PLACE_VERBS = {
    **dict.fromkeys(
        "去 到 来 回 来到 回到 前往 到达 抵达 返回 至 往".split(), ("ARG4", "destination")
    ),
    **dict.fromkeys("在 位于 住 住在 处于".split(), ("ARGM-LOC", "place")),
}
TIMES = set("年 月 日 时 后 前 期间 时期 年代 世纪 初 末 底 天 之后 之前 时候".split())


class Clause:
    """A sentence's gold tree. Words count from 1."""

    def __init__(self, sentence):
        self.words, self.children = sentence.words, defaultdict(list)
        for number, word in enumerate(self.words, 1):
            self.children[word.head].append(number)

    def word(self, number):
        return self.words[number - 1]

    def head(self, number):
        return self.word(number).head

    def relation(self, number):
        return self.word(number).deprel.partition(":")[0]

    def having(self, number, *labels):
        return [child for child in self.children[number] if self.word(child).deprel in labels]

    def subtree(self, number):
        return {number}.union(*map(self.subtree, self.children[number]))

    def dominates(self, above, number):
        while number and number != above:
            number = self.head(number)
        return bool(number)

    def is_loose_punctuation(self, number):
        return (
            self.word(number).upos == "PUNCT"
            and self.word(number).form not in '«»"()“”《》（）「」'
        )


def deep_functions(deep, sentence):
    """For each verb of a UD sentence, its canonical subjects and objects in Deep Sequoia."""
    matches, found = Comparison([sentence], [deep]).matches, {}
    for number, word in enumerate(deep.words):
        if word.xpos.startswith("V") and number in matches:
            found[matches[number] + 1] = {"suj": [], "obj": []}
    for head, dependent, label in deep.graph():
        verb, function = matches.get(head - 1, -1) + 1, label.rpartition(":")[2]
        if head and verb in found and function in found[verb] and dependent - 1 in matches:
            found[verb][function].append(matches[dependent - 1] + 1)
    return found


def give(fillers, head, label, role=None):
    """A numbered role leaves whichever word had it before."""
    if label[3:].isdigit():
        for other in [x for x in fillers if fillers[x].label == label]:
            del fillers[other]
    fillers[head] = Filler(head, label, role=role or default_role(label))


def corrected(clause, guessed, lang, deep):
    """guessed: for each predicate, its arguments by their heads. It is changed and returned."""
    verbs = [i for i, word in enumerate(clause.words, 1) if word.upos == "VERB"]
    for fillers in guessed.values():
        for head in list(fillers):
            is_function_word = clause.relation(head) in FUNCTION_WORDS
            if is_function_word and "Poss=Yes" not in clause.word(head).feats:
                del fillers[head]
    for verb in sorted(verbs, key=lambda verb: -len(clause.subtree(verb))):
        _from_the_tree(clause, verb, guessed[verb], lang)
        if deep and verb in deep:
            _from_deep_syntax(clause, verb, guessed[verb], deep[verb])
        else:
            _controlled(clause, verb, guessed, lang)
        _relative(clause, verb, guessed[verb], lang)
    for verb in verbs if lang == "zh" else ():
        _coverb(clause, verb, guessed)
    for predicate, fillers in guessed.items():
        _negation(clause, predicate, fillers, lang)
    return guessed


def _subject(fillers, head, is_transitive):
    """Only the carrier knows whether an intransitive verb's subject acts or undergoes."""
    label = fillers[head].label.removeprefix("R-") if head in fillers else None
    give(fillers, head, "ARG1" if label == "ARG1" and not is_transitive else "ARG0")


def _from_the_tree(clause, verb, fillers, lang):
    objects = clause.having(verb, "obj", "obl:patient")
    passive = clause.having(verb, "nsubj:pass", "csubj:pass")
    place = PLACE_VERBS.get(clause.word(verb).form) if lang == "zh" else None
    marks, subjects = clause.having(verb, "aux:pass"), clause.having(verb, "nsubj")
    if marks:  # in Chinese the agent follows the passive marker, and is tagged as a subject
        passive += [x for x in subjects if x < marks[0]]
    is_transitive = bool(objects or passive or marks or clause.having(verb, "ccomp"))
    for head in [x for x in subjects if x not in passive][-1:]:
        _subject(fillers, head, is_transitive)
    for head in objects[:1] or passive[:1]:
        give(fillers, head, *(place if place and objects else ["ARG1"]))
    for head in clause.having(verb, "obl:agent"):
        give(fillers, head, "ARG0")
    for head in clause.having(verb, "iobj"):
        if clause.word(head).lemma not in ("y", "en", "dont"):
            give(fillers, head, "ARG2", "recipient")
    for head in clause.having(verb, "ccomp")[:1] if not objects + passive else ():
        if not any(x.label == "ARG1" for x in fillers.values()):
            give(fillers, head, "ARG1")
    if lang == "zh":
        for head in clause.having(verb, "nmod:tmod"):
            give(fillers, head, "ARGM-TMP")
        for head in clause.having(verb, "aux"):
            if clause.word(head).form in MODALS:
                give(fillers, head, "ARGM-MOD")
            else:
                fillers.pop(head, None)
        for head in clause.having(verb, "obl"):
            marks = {clause.word(x).form for x in clause.children[head]}
            if marks & {"被", "由"}:
                give(fillers, head, "ARG0")
            elif marks & {"把", "将"} and not objects:
                give(fillers, head, "ARG1")
            elif "给" in marks:
                give(fillers, head, "ARG2", "recipient")
            elif marks & {"在", "于"}:
                give(fillers, head, _setting(clause, head))


def _setting(clause, noun):
    words = (noun, *clause.having(noun, "case", "acl"))
    return "ARGM-TMP" if any(clause.word(x).form in TIMES for x in words) else "ARGM-LOC"


def _coverb(clause, verb, guessed):
    """The treebank tags 在 and its like as verbs, where they only mark another verb's argument."""
    form, main, relation = clause.word(verb).form, clause.head(verb), clause.relation(verb)
    if relation == "mark":  # as in 生于北京
        nouns = clause.having(main, "obj") if form in ("在", "于", "给") else []
    elif relation == "advcl" and form in ("在", "用") and verb < main:
        nouns = clause.having(verb, "obj")
        for subject in clause.having(verb, "nsubj") if not clause.having(main, "nsubj") else ():
            _subject(guessed[main], subject, bool(clause.having(main, "obj")))
    else:
        return
    guessed.pop(verb, None)
    for fillers in guessed.values():
        fillers.pop(verb, None)
    for noun in nouns[:1]:
        special = {"用": ("ARGM-MNR", "instrument"), "给": ("ARG2", "recipient")}
        give(guessed[main], noun, *special.get(form, [_setting(clause, noun)]))


def _from_deep_syntax(clause, verb, fillers, functions):
    def usable(function):
        heads = (x for x in functions[function] if x != verb and clause.relation(x) != "expl")
        return sorted(heads, key=lambda x: "PronType=Rel" in clause.word(x).feats)[:1]

    objects = [x for x in usable("obj") if clause.word(x).upos in NOMINALS]
    for head in usable("suj"):
        _subject(fillers, head, bool(usable("obj")))
    for head in objects:
        give(fillers, head, "ARG1")
    if not functions["suj"]:
        for head in [x for x in fillers if fillers[x].label == "ARG0"]:
            del fillers[head]


def _controlled(clause, verb, guessed, lang):
    """A verb without a subject takes that of its first conjunct, or of its controlling verb."""
    fillers, above = guessed[verb], clause.head(verb)
    has_subject = any(clause.relation(x) in ("nsubj", "csubj") for x in clause.children[verb])
    if (
        has_subject
        or clause.relation(verb) not in ("xcomp", "conj")
        or "Pass" in clause.word(verb).feats
    ):
        return
    if clause.having(verb, "aux:pass", "aux:caus") or "VerbForm=Part" in clause.word(verb).feats:
        return
    controllers = clause.having(above, "obj") if clause.relation(verb) == "xcomp" else []
    controllers = [x for x in controllers if x < verb]
    if not any(x.label == "ARG0" for x in fillers.values()) or controllers:
        for head in (controllers or clause.having(above, "nsubj"))[:1]:
            _subject(fillers, head, bool(clause.having(verb, "obj", "obl:patient")))


def _relative(clause, verb, fillers, lang):
    """The participant is the noun that the clause modifies."""
    top = verb
    while clause.relation(top) in ("xcomp", "conj"):
        top = clause.head(top)
    if clause.relation(top) != "acl":
        return
    noun, labels = clause.head(top), {x.label for x in fillers.values()}
    for head, filler in list(fillers.items()):
        if "PronType=Rel" in clause.word(head).feats and not filler.label.startswith("R-"):
            give(fillers, noun, filler.label, filler.role)
            give(fillers, head, f"R-{filler.label}", REFERENCE)
    has_gap = lang == "zh" and top == verb and clause.having(verb, "mark:rel")
    lacks_object = clause.having(verb, "nsubj") and labels & {"ARG0", "ARG1"} == {"ARG0"}
    if has_gap and lacks_object and noun not in fillers:
        give(fillers, noun, "ARG1")


def _negation(clause, predicate, fillers, lang):
    for head in [x for x in fillers if fillers[x].label == "ARGM-NEG"]:
        del fillers[head]
    host = clause.head(predicate) if clause.relation(predicate) == "cop" else predicate
    if (
        clause.word(predicate).upos == "AUX"
        and host == predicate
        or clause.having(predicate, "cop")
    ):
        return
    forms = {x: clause.word(x).form.lower() for x in clause.having(host, "advmod", "aux", "mark")}
    found = [x for x, form in forms.items() if form in NEGATIONS[lang]]
    particles = [x for x, form in forms.items() if form in ("ne", "n'", "n’")]
    # `ne` denies along with `plus`, `rien` or `personne`, but `ne ... que` means "only".
    words = {clause.word(x).lemma for x in clause.subtree(host)}
    if not found and particles and words & {"plus", "rien", "personne", "aucun", "ni", "pas"}:
        found = [x for x, form in forms.items() if form == "plus"] or particles
    for head in particles:
        fillers.pop(head, None)
    for head in found[:1]:
        give(fillers, head, "ARGM-NEG")
