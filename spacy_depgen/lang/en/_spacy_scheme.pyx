"""An English UD tree, rewritten in the scheme of spaCy's own pipelines (ClearNLP's).

The steps run in the order of `convert`. Each only moves a word to an ancestor or a sibling, or
swaps it with its head, so the result is a tree whatever the parser has given.
"""
cimport cython

RENAMED = {
    "nsubj:pass": "nsubjpass", "csubj:pass": "csubjpass", "aux:pass": "auxpass", "obj": "dobj",
    "iobj": "dative", "det:predet": "predet", "compound:prt": "prt", "nmod:poss": "poss",
    "nmod:desc": "compound", "acl:relcl": "relcl", "cc:preconj": "preconj", "discourse": "intj",
    "obl": "npadvmod", "nmod": "npadvmod", "vocative": "npadvmod", "list": "appos",
    "flat": "compound", "goeswith": "compound", "fixed": "advmod", "cop": "aux",
}
LABELS = (
    "ROOT acl acomp advcl advmod agent amod appos attr aux auxpass case cc ccomp compound conj "
    "csubj csubjpass dative dep det dobj expl intj mark neg nmod npadvmod nsubj nsubjpass nummod "
    "oprd parataxis pcomp pobj poss preconj predet prep prt punct quantmod relcl xcomp"
).split()

cdef frozenset SUBJECTS = frozenset(
    "nsubj nsubj:pass nsubj:outer csubj csubj:pass csubj:outer expl".split())
# What belongs to a copula's clause, wherever it stands, and not to its predicate's phrase.
cdef frozenset CLAUSAL = SUBJECTS | frozenset(
    "aux mark discourse vocative parataxis cc dislocated cop".split())
cdef frozenset NEGATIONS = frozenset("not n't nt never".split())
cdef frozenset OF_THE_CLAUSE = NEGATIONS | frozenset(
    "also always often usually sometimes still now just already certainly probably actually "
    "definitely therefore thus then currently generally".split())
# Verbs whose object is the subject of their complement, as in "made him leave".
cdef frozenset RAISING = frozenset(
    "want make let have see hear watch help expect allow find get need like cause enable consider "
    "believe feel".split())
cdef frozenset ONLY_PREPOSITIONS = frozenset("about on of with from into by at".split())
cdef frozenset GIVING = frozenset("give send offer sell pay owe lend hand mail".split())
cdef frozenset PARTICLES = frozenset("in out up down off over on".split())
cdef frozenset SEPARATORS = frozenset(", : -LRB- -RRB- HYPH NFP".split())
cdef frozenset PHRASAL = frozenset("according prior based next thanks up".split())
cdef frozenset MODIFIERS = frozenset("such instead rather as more less at of kind sort all".split())


@cython.final
cdef class Tree:
    """Words count from 0, and the root's head is -1. Tags are the Penn Treebank's."""

    cdef int[::1] heads
    cdef list labels, tags, lemmas

    cdef list children(self, int head):
        return [i for i in range(self.heads.shape[0]) if self.heads[i] == head]

    cdef list having(self, int head, str label):
        return [i for i in range(self.heads.shape[0])
                if self.heads[i] == head and self.labels[i] == label]

    cdef bint tagged(self, int word, str start):
        return word >= 0 and (<str>self.tags[word]).startswith(start)

    cdef bint is_clause(self, int word):
        return self.tagged(word, "VB") or self.tagged(word, "MD") or self.having(word, "cop")

    cdef bint has_subject(self, int word):
        for child in self.children(word):
            if self.labels[child] in SUBJECTS:
                return True
        return False

    cdef attach(self, int word, int head, str label=None):
        self.heads[word], self.labels[word] = head, label or self.labels[word]

    cdef promote(self, int word, str label, bint with_children=False):
        """Put the word in its head's place, with the head below it under `label`."""
        cdef int head = self.heads[word]
        self.attach(word, self.heads[head], self.labels[head])
        for child in self.children(head) if with_children else ():
            self.heads[child] = word
        self.attach(head, word, label)

    cdef name(self, int word):
        """The last word of a name is its head, and so is the number after a currency."""
        parts = self.having(word, "flat") + self.having(word, "goeswith")
        if parts and max(parts) > word:
            self.promote(max(parts), "compound", True)
        elif self.tags[word] == "$" and (parts := self.having(word, "nummod")):
            is_long = self.having(parts[0], "compound") or self.having(parts[0], "advmod")
            self.promote(parts[0], "quantmod" if is_long else "nmod:modifier", True)
        elif self.tags[word] == "CD":  # as in "7 PM" and "June 5"
            for unit in self.having(word, "nmod:unmarked"):
                if abs(unit - word) == 1 and self.tagged(unit, "NN"):
                    self.promote(unit, "nummod", True)
                    break

    cdef complement(self, int word):
        cdef int head = self.heads[word]
        objects = [x for x in self.having(head, "obj") + self.having(head, "iobj") if x < word]
        if objects and self.lemmas[head] in RAISING:
            is_passive = self.having(word, "aux:pass")
            self.attach(objects[0], word, "nsubj:pass" if is_passive else "nsubj")
            self.labels[word] = "ccomp"
        elif not self.is_clause(word):
            if objects or self.having(head, "aux:pass") or self.lemmas[head] in ("seem", "appear"):
                self.labels[word] = "oprd"
            else:
                self.labels[word] = "acomp" if self.tagged(word, "JJ") else "attr"

    cdef expletive(self, int word):
        cdef int head = self.heads[word]
        if self.lemmas[word] == "there":
            for subject in self.having(head, "nsubj"):
                self.labels[subject] = "attr"
            return
        for clause in self.having(head, "csubj"):
            self.labels[clause] = "ccomp" if self.has_subject(clause) else "xcomp:outer"
        self.labels[word] = "nsubj"

    cdef copula(self, int word):
        cdef int predicate = self.heads[word]
        cdef bint is_verb = self.tagged(predicate, "VB"), moves
        cdef bint is_adjective = self.tagged(predicate, "JJ")
        dependents = self.children(predicate)
        role = "acomp" if is_adjective else "advmod" if self.tagged(predicate, "RB") else "attr"
        if is_adjective and self.having(predicate, "det"):  # as in "is the best"
            role = "attr"
        if is_verb:
            role = "ccomp" if self.having(predicate, "nsubj") else "xcomp"
        for case in self.having(predicate, "case"):
            role = "obl" if self.tags[case] != "POS" else role
        self.promote(word, role)
        for child in dependents:
            label = self.labels[child]
            if child == word:
                continue
            if is_verb:
                moves = child < word
            elif label == "conj":
                moves = self.is_clause(child)
            elif label == "advmod":
                modifies = is_adjective and word < child < predicate
                moves = self.lemmas[child] in OF_THE_CLAUSE or not modifies
            elif label.startswith("obl"):
                moves = not is_adjective or child < word or ":" in label
            else:
                moves = (label in CLAUSAL or label in ("advcl", "xcomp:outer", "advcl:relcl")
                         or (label == "punct" and not word < child < predicate)
                         or predicate > word > child)
            if moves:
                self.heads[child] = word

    cdef prepositions(self, int word):
        """Those of a noun, or of a clause in -ing."""
        cdef int first, last, head = self.heads[word]
        marks = [x for x in self.having(word, "case") if self.tags[x] != "POS"]
        role = "pcomp" if self.tagged(word, "VB") or self.tagged(word, "RB") else "pobj"
        if not marks and self.is_gerund(word):
            marks = [x for x in self.having(word, "mark") if self.tags[x] == "IN" and
                     self.lemmas[x] not in ("while", "if", "although", "because", "that")]
        elif not marks and self.is_clause(word):  # as in "about how much it costs"
            marks = [x for x in self.having(word, "mark") if self.lemmas[x] in ONLY_PREPOSITIONS]
        if not marks:
            return
        first, last, label = marks[0], marks[len(marks) - 1], self.labels[word]
        if self.lemmas[first] == "at" and self.tags[word] in ("JJS", "RBS", "DT"):
            self.labels[first], self.labels[word] = "advmod", "advmod" if head >= 0 else label
            return
        self.promote(first, role)
        if label == "obl:agent":
            self.labels[first] = "agent"
        elif label == "obl" and self.lemmas[first] == "to" and self.lemmas[head] in GIVING:
            self.labels[first] = "dative:marked"
        elif label not in ("conj", "ROOT", "appos", "parataxis"):
            self.labels[first] = "prep"
        for before, after in zip(marks, marks[1:]):
            self.attach(after, before, "prep")
        self.heads[word] = last
        for child in self.children(word):
            if child < first < word or (
                    self.labels[child] == "conj" and self.has_preposition(child)):
                self.heads[child] = first

    cdef bint is_gerund(self, int word):
        verbs = self.having(word, "aux") + self.having(word, "aux:pass") + [word]
        return self.tags[min(verbs)] == "VBG" and not self.has_subject(word)

    cdef bint has_preposition(self, int word):
        return self.tags[word] in ("IN", "TO") or any(
            [self.tags[x] != "POS" for x in self.having(word, "case")])

    cdef expression(self, int word):
        """The first word of a fixed one."""
        rest = self.having(word, "fixed")
        if not rest:
            return
        last, label, lemma = rest[len(rest) - 1], self.labels[word], self.lemmas[word]
        if label == "mark":
            for other in rest:
                self.attach(other, self.heads[word], "mark")
        elif label == "advmod" and self.lemmas[last] in ("than", "to"):
            self.labels[word] = "amod" if self.lemmas[last] == "than" else "quantmod"
            self.attach(last, self.heads[word], "quantmod")
        elif lemma in MODIFIERS:
            self.promote(last, "amod" if lemma == "such" else "advmod", True)
        elif lemma in PHRASAL:
            for noun in self.having(word, "pobj"):
                self.heads[noun] = last
            self.labels[last] = "prep"
        else:
            self.labels[last] = "det" if self.lemmas[last] == "other" else "pcomp"

    cdef coordination(self, int word):
        """Each conjunct hangs from the one before it, as do the conjunction and the comma."""
        cdef int before = word
        for conjunct in self.having(word, "conj"):
            for child in self.children(conjunct):
                is_link = self.labels[child] == "cc" or self.tags[child] == ","
                if is_link and before < child < conjunct:
                    self.heads[child] = before
            self.heads[conjunct], before = before, conjunct

    cdef juxtaposition(self, int word):
        """Of two clauses side by side, the first is a complement of the second."""
        cdef int head = self.heads[word]
        if not (self.labels[head] == "ROOT" and head < word and self.is_clause(head)
                and self.is_clause(word)):
            return
        if any([self.tags[x] == "-LRB-" for x in self.children(word)]):
            return
        self.promote(word, "ccomp")
        for child in self.children(head):
            if child > word:
                self.heads[child] = word

    cdef separators(self, int word):
        """The marks that set a noun phrase off hang from its head, and so start no noun chunk."""
        dependents = self.children(word)
        for child in dependents:
            if child > word or self.tags[child] not in SEPARATORS:
                break
            self.heads[child] = self.heads[word]
            last = dependents[len(dependents) - 1]
            if last > word and self.tags[last] in SEPARATORS:
                self.heads[last] = self.heads[word]

    cdef str renamed(self, int word):
        cdef int head = self.heads[word]
        label, lemma = self.labels[word], self.lemmas[word]
        kind = label.partition(":")[0]
        if label == "advmod" and lemma in NEGATIONS:
            return "neg"
        if label == "advmod" and lemma in PARTICLES and head < word and self.tagged(head, "VB"):
            return "advmod" if self.children(word) or self.lemmas[head] == "be" else "prt"
        if label == "mark" and self.tags[word] in ("TO", "WRB"):
            return "aux" if self.tags[word] == "TO" else "advmod"
        if label == "iobj" and not (self.having(head, "obj") or self.lemmas[head] in GIVING):
            return "dobj"
        if kind == "nmod" and label != "nmod:poss" and self.tags[word] == "CD":
            return "nummod"
        if label == "amod" and self.tagged(head, "NNP") and lemma[:1].isupper():
            return "compound"
        if label == "acl" and any([self.tags[x] == "TO" for x in self.children(word)]):
            return "acl" if self.having(word, "obj") else "relcl"
        if kind in ("obl", "nmod") and self.tags[word] in ("IN", "TO"):  # it is stranded
            return "prep"
        if label == "cc" and self.tags[word] == "SYM":
            return "punct"
        if label == "nmod:modifier":
            return "nmod"
        if label == "compound" and self.tagged(head, "JJ") and self.tagged(word, "NN"):
            return "npadvmod"
        found = RENAMED.get(label) or RENAMED.get(kind) or kind
        return found if found in KNOWN else "dep"


cdef frozenset KNOWN = frozenset(LABELS)


def convert(int[::1] heads, list labels, list tags, list lemmas):
    """One sentence, whose heads count from 1 and are changed in place. Returns the new labels."""
    cdef int size = heads.shape[0], i
    if not size == len(labels) == len(tags) == len(lemmas):
        raise ValueError("The arrays do not fit the sentence.")
    cdef Tree tree = Tree.__new__(Tree)
    tree.heads, tree.labels, tree.tags, tree.lemmas = heads, labels, tags, lemmas
    for i in range(size):
        heads[i] -= 1
        labels[i] = "ROOT" if heads[i] < 0 else labels[i]
    for i in range(size):
        tree.name(i)
    for i in range(size):
        if labels[i] == "xcomp":
            tree.complement(i)
        elif labels[i] == "expl":
            tree.expletive(i)
    for i in range(size):
        if labels[i] == "cop":
            tree.copula(i)
    for i in range(size):
        tree.prepositions(i)
    for i in range(size):
        tree.expression(i)
    for i in range(size - 1, -1, -1):
        tree.coordination(i)
    for i in range(size):
        if labels[i] == "parataxis":
            tree.juxtaposition(i)
    for i in range(size):
        if 0 <= heads[i] < i and not tree.is_clause(i):
            tree.separators(i)
    found = [tree.renamed(i) for i in range(size)]
    for i in range(size):
        heads[i] += 1
    return found
