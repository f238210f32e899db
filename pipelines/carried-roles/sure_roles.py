"""The roles that a French or Chinese treebank's own annotation is sure of.

These rules only make training data. The pipelines learn from it, and apply no rule themselves.
"""

from collections import defaultdict
from copy import deepcopy
from functools import cache

import spacy

from spacy_depgen.facts.participants import CONTROLLED, GUESSED
from spacy_depgen.facts.reading import Reading
from spacy_depgen.formats.docs import to_doc
from spacy_depgen.graph.propositions import Filler
from spacy_depgen.graph.role_names import REFERENCE, default_role
from spacy_depgen.lang.word_lists import word_lists
from spacy_depgen.scoring.comparison import Comparison

NEGATIONS = {
    "fr": {"pas", "jamais", "guère", "point", "nullement", "aucunement"},
    "zh": set(
        "不 没 没有 未 别 并未 从未 尚未 毫不 绝不 从不 并不 不再".split()
        + "不要 不能 不会 未能 不可 无法 不曾 未曾 不得".split()
    ),
}
MODALS = {
    "fr": {"devoir", "pouvoir", "falloir"},
    "zh": set("会 能 可以 可 可能 应 应该 必须 能够 要 须 应当 将 将会 该 需 得".split()),
}
FUNCTION_WORDS = {"case", "mark", "det", "cc", "clf", "punct", "fixed", "flat", "expl", "discourse"}
NOMINALS = ("NOUN", "PROPN", "PRON", "NUM", "PART", "X", "SYM")
# Chinese verbs whose object is where one goes or is, as English has it after a preposition.
PLACE_VERBS = {
    **dict.fromkeys(
        "去 到 来 回 来到 回到 前往 到达 抵达 返回 至 往".split(), ("ARG4", "destination")
    ),
    **dict.fromkeys("在 位于 住 住在 处于".split(), ("ARGM-LOC", "place")),
}
# PropBank takes one who goes or comes for a thing that moves. In these languages it is the agent.
MOTION = set(
    "去 来 走 跑 回 到 飞 进 出 回来 回去 出去 进来 过来 过去 起来 离开 站 坐 来到 回到".split()
)
TIMES = {
    "fr": set(
        """hier avant-hier aujourd'hui demain après-demain maintenant actuellement désormais
        dorénavant autrefois jadis naguère auparavant bientôt tôt tard ensuite longtemps souvent
        toujours parfois quelquefois déjà récemment dernièrement prochainement aussitôt
        immédiatement lundi mardi mercredi jeudi vendredi samedi dimanche janvier février mars avril
        mai juin juillet août septembre octobre novembre décembre matin midi après-midi soir minuit
        nuit matinée soirée journée veille lendemain jour semaine week-end mois trimestre semestre
        an année décennie siècle heure minute printemps été automne hiver époque période""".split()
    ),
    "zh": set(
        """年 月 日 时 后 前 期间 时期 年代 世纪 初 末 底 天 之后 之前 时候 以后 以前 以来
        今天 昨天 明天 今年 去年 明年 现在 目前 当时 最近 近年 上午 下午 中午 晚上 早上 夜里
        凌晨 当天 星期 周""".split()
    ),
}


class Clause:
    """A sentence's gold tree. Words count from 1."""

    def __init__(self, sentence):
        self.sentence, self.words, self.children = sentence, sentence.words, defaultdict(list)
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
    participants = _participants(clause, lang)
    for verb in verbs:
        _from_the_tree(clause, verb, guessed[verb], participants.get(verb, {}), lang)
        if deep and verb in deep:
            _from_deep_syntax(clause, verb, guessed[verb], deep[verb])
        _relative(clause, verb, guessed[verb])
        (_chinese_modifiers if lang == "zh" else _french_modifiers)(clause, verb, guessed[verb])
    for noun in [x for x in guessed if clause.word(x).upos == "NOUN" and lang == "fr"]:
        _french_action_noun(clause, noun, guessed[noun])
    for verb in verbs if lang == "zh" else ():
        _coverb(clause, verb, guessed)
    for copula in (x for x in range(1, len(clause.words) + 1) if clause.relation(x) == "cop"):
        _copula(clause, copula, guessed)
    for predicate, fillers in guessed.items():
        _negation(clause, predicate, fillers, lang)
    return guessed


@cache
def _vocab(lang):
    return spacy.blank(lang).vocab


def _participants(clause, lang):
    """For each verb those of its fact, from the tree alone: by role, (word, how it was found)."""
    sentence = deepcopy(clause.sentence)
    sentence.set_propositions(None)
    doc = to_doc(sentence, _vocab(lang))
    numbers = {token.idx: token.i + 1 for token in doc}
    return {
        numbers[x.clause.start]: {
            role: (numbers[y.word.start], y.kind) for role, y in x.core.items()
        }
        for x in Reading(doc).statements
    }


def _subject(fillers, head, is_transitive):
    """Only the carrier knows whether an intransitive verb's subject acts or undergoes."""
    label = fillers[head].label.removeprefix("R-") if head in fillers else None
    give(fillers, head, "ARG1" if label == "ARG1" and not is_transitive else "ARG0")


def _from_the_tree(clause, verb, fillers, participants, lang):
    """What the tree only suggests is left to the carrier, which is more often right about it."""
    word, lists = clause.word(verb), word_lists(lang)
    # The Chinese treebank makes a complement of many a verb that merely follows another.
    is_listed = clause.head(verb) and clause.word(clause.head(verb)).form in lists.nonfinite
    unsure = (GUESSED, CONTROLLED) if lang == "zh" and not is_listed else (GUESSED,)
    found = {role: head for role, (head, kind) in participants.items() if kind not in unsure}
    found = {role: head for role, head in found.items() if head != verb}
    objects = clause.having(verb, "obj", "obl:patient")
    if objects and not set(objects) & set(found.values()):  # a light verb's noun is its object too
        found["patient"] = objects[0]
    place = PLACE_VERBS.get(word.form) if lang == "zh" and objects else None
    if word.lemma in lists["linking"] or word.form in lists["linking"]:
        for role, label in (("agent", "ARG1"), ("attribute", "ARG2")):
            if role in found:
                give(fillers, found[role], label, "attribute" if role == "attribute" else None)
        return
    if "agent" in found:
        is_active = "patient" in found or bool(objects) or word.form in MOTION
        _subject(fillers, found["agent"], is_active and not (place and place[1] == "place"))
    for head in [found["patient"]] if "patient" in found else objects[:1]:
        is_clause = clause.word(head).upos not in NOMINALS
        if not (is_clause and any(x.label == "ARG1" for x in fillers.values())):
            give(fillers, head, *(place or ["ARG1"]))
    if "recipient" in found:
        give(fillers, found["recipient"], "ARG2", "recipient")


def _french_modifiers(clause, verb, fillers):
    for head in clause.having(verb, "advmod", "obl:mod"):
        if clause.word(head).lemma.lower() in TIMES["fr"]:
            give(fillers, head, "ARGM-TMP")
    first = verb
    while clause.relation(first) == "conj" and "VerbForm=Fin" not in clause.word(first).feats:
        first = clause.head(first)
    is_complement = clause.relation(first) in ("xcomp", "ccomp")
    is_bare = is_complement and not clause.having(first, "nsubj", "mark")
    if is_bare and clause.word(modal := clause.head(first)).lemma in MODALS["fr"]:
        give(fillers, modal, "ARGM-MOD")


def _french_action_noun(clause, noun, fillers):
    """Where a noun has its object after `de`, its agent follows `par`, as in a passive."""
    marked = {
        clause.word(case).lemma: head
        for head in reversed(clause.having(noun, "nmod"))
        for case in clause.having(head, "case")
    }
    has_patient = any(x.label == "ARG1" for x in fillers.values())
    # Without an article it is a manner or a rate, as in "par écrit" and "par jour".
    agent = marked.get("par")
    is_someone = agent and (clause.having(agent, "det") or clause.word(agent).upos != "NOUN")
    if is_someone and has_patient:
        give(fillers, agent, "ARG0")
        if "de" in marked:
            give(fillers, marked["de"], "ARG1")


def _chinese_modifiers(clause, verb, fillers):
    for head in clause.having(verb, "nmod:tmod"):
        give(fillers, head, "ARGM-TMP")
    for head in clause.having(verb, "aux", "advmod"):
        if clause.word(head).form in MODALS["zh"]:
            give(fillers, head, "ARGM-MOD")
        elif clause.relation(head) == "aux":
            fillers.pop(head, None)
    for head in clause.having(verb, "obl"):
        marks = {clause.word(x).form for x in clause.children[head]}
        if marks & {"把", "将"} and not clause.having(verb, "obj"):
            give(fillers, head, "ARG1")
        elif "给" in marks:
            give(fillers, head, "ARG2", "recipient")
        elif marks & {"在", "于"}:
            give(fillers, head, _setting(clause, head))


def _copula(clause, predicate, guessed):
    """PropBank makes the copula the predicate, with the subject as its first argument."""
    if clause.word(host := clause.head(predicate)).upos != "VERB":
        for subject in clause.having(host, "nsubj")[-1:]:
            if "PronType=Rel" not in clause.word(subject).feats:
                give(guessed[predicate], subject, "ARG1")
        if not clause.having(host, "case") or clause.word(host).upos == "ADJ":
            give(guessed[predicate], host, "ARG2", "attribute")


def _setting(clause, noun):
    words = (noun, *clause.having(noun, "case", "acl"))
    return "ARGM-TMP" if any(clause.word(x).form in TIMES["zh"] for x in words) else "ARGM-LOC"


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


def _relative(clause, verb, fillers):
    """The participant is the noun that the clause modifies."""
    top = verb
    while clause.relation(top) in ("xcomp", "conj"):
        top = clause.head(top)
    if clause.relation(top) != "acl":
        return
    noun = clause.head(top)
    for head in clause.having(verb, "obl:arg") if clause.having(verb, "obj") else ():
        is_dative = [clause.word(x).lemma for x in clause.having(head, "case")] == ["à"]
        if is_dative and "PronType=Rel" in clause.word(head).feats:
            give(fillers, head, "ARG2", "recipient")
    for head, filler in list(fillers.items()):
        if "PronType=Rel" in clause.word(head).feats and not filler.label.startswith("R-"):
            give(fillers, noun, filler.label, filler.role)
            give(fillers, head, f"R-{filler.label}", REFERENCE)
    for head in clause.having(verb, "nsubj", "nsubj:pass", "obj") if noun in fillers else ():
        if "PronType=Rel" in clause.word(head).feats:
            give(fillers, head, f"R-{fillers[noun].label}", REFERENCE)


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
