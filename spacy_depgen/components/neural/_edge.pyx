"""From the engine's tables to what a Doc holds of roles and names. It needs the GIL for strings."""
cimport cython
from libc.math cimport exp, log
from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from ...text._attributes cimport FORM, LEMMA, MORPH, POS
from ...text._user_data cimport untracked

from functools import cache

from spacy.strings import get_string_id
from spacy.symbols import ADP, ADV

from ...graph.role_names import REFERENCE, by_preposition, default_role
from ...lang.en.prepositions import OPENERS
from ...lang.word_lists import word_lists
from ..trees._writing import batch_heads
from ..trees.calibration import LIMIT

cdef enum:
    BEGIN, INSIDE, LAST, UNIT, SPAN_TAGS  # as in decoders/spans.hpp

cdef enum:
    CACHED_LEMMAS = 50_000
    CLAUSE_DEPTH = 4  # arcs, at most, from a relative pronoun up to its clause's own

PARTICLE, TIME = "compound:prt", "ARGM-TMP"
cdef set OPENER_IDS = {get_string_id(x) for w in OPENERS for x in (w, w.title(), w.upper())}

cdef struct Argument:
    int head, first, last, cls
    float prob


@cython.boundscheck(True)
def names_by_doc(list words, list classes, list types, layout, const int[:] lasts):
    """Each Doc's names as (first token, last token, label). lasts: each word's last token."""
    cdef const int[:] firsts = layout.word_tokens
    cdef const int64_t[:] owners = layout.tokens.owners, starts = layout.tokens.doc_starts
    cdef list found = [[] for _ in layout.docs]
    cdef int word, cls, first = 0, previous = -1, start
    for word, cls in zip(words, classes):
        if (cls - 1) % SPAN_TAGS in (BEGIN, UNIT):
            first = firsts[word]
        # Two names can meet inside a token that is several words, which then goes to the first.
        if (cls - 1) % SPAN_TAGS in (LAST, UNIT) and first > previous:
            previous, start = lasts[word], starts[owners[first]]
            label = types[(cls - 1) // SPAN_TAGS]
            found[owners[first]].append((first - start, previous - start, label))
    return found


@cache
def time_adverbs(str lang):
    """As string IDs. Roles that were transferred from English often take these for places."""
    words = word_lists(lang)["time_adverbs"]
    return {get_string_id(x) for word in words for x in (word, word.capitalize(), word.upper())}


cpdef dict roleset_of(dict names, sense):
    """The plain names of a sense's roles. None for a sense that has no roleset."""
    if (own := names.get(sense or "")) is not None:
        return {item[:4]: item[5:] for item in own.split()}


@cython.boundscheck(True)
@cython.wraparound(True)
cpdef dict senses_of(senses, str lemma, str particle="", str following=""):
    """The lemma's sense for each ending.

    particle: the verb's own, which rules out every sense that does not name it.
    following: the next word, which may be the preposition of a sense such as `come_across`.
    """
    cdef list own = senses.by_lemma.get(lemma, "").split()
    if not own and not senses.names:  # without rolesets, nothing says that there is none
        own = [f"{lemma}.01"]
    stem = f"{lemma}_"
    allowed = [x for x in own if x.startswith((f"{stem}{particle}.", f"{stem}{particle}_"))] or [
        x for x in own
        if not x.startswith(stem) or x.startswith((f"{stem}{following}.", f"{stem}{following}_"))
    ]
    return {"." + sense.rpartition(".")[2]: sense for sense in reversed(allowed)}


@cython.boundscheck(True)
cdef class RoleWriter:
    """Makes the entries that graph/propositions.py describes, for a `RoleClasses`."""

    cdef object senses
    cdef list pairs, defaults
    cdef dict numbers, endings, options, rolesets, by_inventory

    def __init__(self, list pairs, senses):
        self.pairs, self.senses, self.options, self.by_inventory = pairs, senses, {}, {}
        self.numbers = {pair: number for number, pair in enumerate(pairs)}
        self.defaults = [(x.removeprefix("C-"), default_role(x)) for x, _ in pairs]
        endings, self.rolesets = [name for label, name in pairs if not label], {}
        self.endings = {name: column for column, name in enumerate(endings)}

    def __call__(self, const int[:, :] cells, const float[:] probs, const float[:, :] sense_scores,
                 parse, bint has_spans, scaling, double min_prob):
        """The predicates' tokens and their entries. scaling: a slope and a bias, or None.
        min_prob: below which an argument is left out, once it is scaled."""
        layout, strings = parse.layout, parse.words.vocab.strings
        cdef const uint64_t[:, :] words = parse.words.values, tokens = layout.tokens.values
        cdef const int[:] firsts = layout.word_tokens
        cdef const int[:] lasts = layout.last_tokens if layout.joined else layout.word_tokens
        cdef const int64_t[:] offsets = layout.tokens.offsets
        cdef const uint64_t[:] sizes = layout.tokens.sizes
        cdef Tree tree = Tree(parse, self.by_inventory)
        cdef vector[Argument] arguments
        cdef Argument x
        cdef Py_ssize_t row = 0, own, word, origin
        cdef list predicates = [], entries = [], fillers
        cdef double slope, bias, limit = LIMIT, prob
        slope, bias = scaling or (1, 0)
        time = self.numbers.get((TIME, "time"))
        cdef set times = set() if time is None else time_adverbs(parse.words.vocab.lang)
        while row < cells.shape[1]:
            own, word, fillers = row, cells[0, row], []
            arguments.clear()
            row += 1
            while row < cells.shape[1] and cells[4, row] >= 0:
                prob = min(max(probs[row], limit), 1 - limit)
                prob = 1 / (1 + exp(-slope * log(prob / (1 - prob)) - bias))
                x = Argument(cells[1, row], cells[2, row], cells[3, row], cells[4, row], prob)
                if times and words[x.head, FORM] in times:
                    x.cls = time if self.pairs[x.cls][0].startswith("ARGM-") else x.cls
                if prob >= min_prob:
                    arguments.push_back(x)
                row += 1
            if tree.clauses:
                self.add_antecedents(word, arguments, words, tree, strings)
            sense, roleset = self.sense(word, words, tree, sense_scores[own], strings)
            origin = offsets[firsts[word]]
            for x in arguments:
                label, role = self.pairs[x.cls]
                if roleset is not None and role != REFERENCE:  # it knows better than the network
                    role = roleset.get(self.defaults[x.cls][0]) or self.defaults[x.cls][1]
                    if has_spans and words[x.first, FORM] in OPENER_IDS:
                        opening = range(x.first, min(x.first + 1, x.last) + 1)
                        texts = [strings[words[<int>i, FORM]].lower() for i in opening]
                        role = by_preposition(role, texts, roleset)
                start = end = None
                if has_spans:
                    start = offsets[firsts[x.first]] - origin
                    end = offsets[lasts[x.last]] + <int64_t>sizes[lasts[x.last]] - origin
                head = offsets[firsts[x.head]] - origin
                fillers.append(untracked((head, start, end, label, role, x.prob)))
            predicates.append(firsts[word])
            text = strings[tokens[firsts[word], FORM]]
            entries.append(untracked((text, sense, probs[own], untracked(tuple(fillers)))))
        return predicates, entries

    cdef tuple sense(self, int word, const uint64_t[:, :] words, Tree tree, const float[:] scores,
                     strings):
        """The predicate's sense, and the names that its roleset gives to labels."""
        if not self.endings:
            return None, None
        cdef int after = min(word + 1, words.shape[0] - 1)
        key = lemma = words[word, LEMMA] or words[word, FORM]
        if self.options.get(lemma, True) is True:  # not known yet, or it has phrasal senses
            if len(self.options) > CACHED_LEMMAS:
                self.options, self.rolesets = {}, {}
            text, particle, following = strings[lemma].lower(), 0, 0
            if lemma in self.options or f"{text}_" in self.senses.by_lemma.get(text, ""):
                if tree.particles is None or words[after, POS] in (ADP, ADV):
                    following = words[after, FORM]
                particle = tree.particles.get(word, 0) if tree.particles else 0
                self.options[lemma], key = True, (lemma, particle, following)
            if (found := self.options.get(key)) is None:
                own = senses_of(self.senses, text, strings[particle].lower(),
                                strings[following].lower())
                found = sorted([(self.endings[x], own[x]) for x in own if x in self.endings])
                found = self.options[key] = found or [(0, next(reversed(own.values()), None))]
        else:
            found = self.options.get(lemma) or [(0, None)]
        best = found[0]
        for option in found:
            best = option if scores[<int>option[0]] > scores[<int>best[0]] else best
        if best[1] not in self.rolesets:
            self.rolesets[best[1]] = roleset_of(self.senses.names, best[1])
        return best[1], self.rolesets[best[1]]

    cdef add_antecedents(self, int predicate, vector[Argument]& arguments,
                         const uint64_t[:, :] words, Tree tree, strings):
        """Guarantees that a relative pronoun is a reference, and that the noun which its clause
        modifies has the role. The network nearly always says so itself."""
        cdef Py_ssize_t i = -1, place
        cdef int clause, noun, first
        cdef Argument x
        while (i := i + 1) < <Py_ssize_t>arguments.size():
            x = arguments[i]
            if not tree.is_relative(words[x.head, MORPH], strings):
                continue
            label, clause = self.pairs[x.cls][0].removeprefix("R-"), x.head
            for _ in range(CLAUSE_DEPTH):
                clause = clause if tree.labels[clause] in tree.clauses else tree.heads[clause]
            reference = self.numbers.get((f"R-{label}", REFERENCE))
            if reference is None or tree.labels[clause] not in tree.clauses:
                continue  # a free relative, as in "what she said"
            plain = self.numbers.get((label, default_role(label))) if x.cls == reference else x.cls
            arguments[i].cls, noun, place = reference, tree.heads[clause], 0
            for other in arguments:
                plain = None if other.head == noun or self.pairs[other.cls][0] == label else plain
                place += other.head < noun
            if plain is not None and noun != predicate:
                first = noun
                while first > 0 and first <= tree.heads[first - 1] <= noun:
                    first -= 1
                x = Argument(noun, first, noun, plain, x.prob)
                arguments.insert(arguments.begin() + place, x)
                i += place <= i


@cython.boundscheck(True)
cdef class Tree:
    """What roles need of the batch's trees. Without any, `clauses` is None."""

    cdef const int64_t[:] heads
    cdef const int[:] labels
    cdef set clauses  # the labels of relative clauses
    cdef dict particles  # each verb's, as a string ID, or None if the scheme has no particles
    cdef dict relative  # for each morphology, whether it is a relative pronoun's

    def __init__(self, parse, dict by_inventory):
        """by_inventory: where it keeps what it has worked out about the labels."""
        if parse.trees is None:
            return
        if parse.inventory not in by_inventory:
            names = parse.inventory.names()
            by_inventory[parse.inventory] = (
                {i for i, name in enumerate(names) if name.split(":")[0] in ("acl", "relcl")},
                names.index(PARTICLE) if PARTICLE in names else -1, {})
        cdef int particle, word
        self.clauses, particle, self.relative = by_inventory[parse.inventory]
        self.heads = batch_heads(parse.trees.heads, parse.words.lengths)
        self.labels = parse.trees.labels
        if particle >= 0:
            self.particles = {self.heads[word]: parse.words.values.item(word, FORM)
                              for word in range(len(self.labels)) if self.labels[word] == particle}

    cdef bint is_relative(self, morph, strings) except -1:
        if morph not in self.relative:
            self.relative[morph] = "PronType=Rel" in strings[morph]
        return self.relative[morph]
