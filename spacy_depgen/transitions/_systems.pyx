"""The transition systems, and a way to step through one by hand."""

cdef extern from "transitions/arc_eager.hpp" namespace "depgen":
    cdef cppclass ArcEager(CSystem):
        pass


cdef extern from "transitions/arc_standard.hpp" namespace "depgen":
    cdef cppclass ArcStandard(CSystem):
        ArcStandard(bint)


cdef extern from "transitions/graph_systems.hpp" namespace "depgen":
    cdef struct GraphConstraints:
        bint acyclic, single_root, reachable

    cdef cppclass TwoList(CSystem):
        TwoList(GraphConstraints)

    cdef cppclass OnlineReordering(CSystem):
        OnlineReordering(GraphConstraints, int)


cdef class System:
    def __cinit__(self, str name, bint acyclic=False, bint single_root=False, bint reachable=False,
                  int max_swaps=3):
        self.settings = name, acyclic, single_root, reachable, max_swaps
        cdef GraphConstraints constraints = GraphConstraints(acyclic, single_root, reachable)
        if name == "arc-eager":
            self.c = new ArcEager()
        elif name in ("arc-standard", "arc-standard-swap"):
            self.c = new ArcStandard(name == "arc-standard-swap")
        elif name == "two-list":
            self.c = new TwoList(constraints)
        elif name == "swap":
            self.c = new OnlineReordering(constraints, min(max_swaps, 1000))
        else:
            raise ValueError(f"unknown transition system '{name}'")

    def __dealloc__(self):
        del self.c

    def __reduce__(self):
        return System, self.settings

    @property
    def moves(self):
        return self.c.moves()


cdef class Derivation:
    """A sentence of n words and its gold (head, dependent) arcs, parsed a move at a time."""

    cdef System system
    cdef State state
    cdef GoldArcs* gold

    def __cinit__(self, System system not None, int n, arcs):
        cdef vector[Arc] gold
        cdef Arc arc
        for arc.head, arc.dependent in arcs:
            if not (0 <= arc.head <= n and 0 < arc.dependent <= n):
                raise ValueError("an arc lies outside the sentence")
            gold.push_back(arc)
        if not system.c.makes_graphs() and sorted([d for _, d in arcs]) != list(range(1, n + 1)):
            raise ValueError("in a tree, every word has one head")
        self.system, self.gold = system, new GoldArcs(n, gold)
        system.c.prepare(self.gold[0])
        system.c.start(self.state, n)

    def __dealloc__(self):
        del self.gold

    @property
    def input_ended(self):
        return self.state.input_ended

    @property
    def arcs(self):
        cdef vector[Arc] arcs = arcs_of(self.state)
        return {(arcs[i].head, arcs[i].dependent) for i in range(arcs.size())}

    def valid_moves(self):
        if self.system.c.finished(self.state):
            return []
        return [move for move in range(self.system.moves) if self.system.c.valid(self.state, move)]

    def costs(self):
        """The dynamic oracle's cost of each valid move."""
        return {m: self.system.c.cost(self.state, m, self.gold[0]) for m in self.valid_moves()}

    def apply(self, int move):
        if move not in self.valid_moves():
            raise ValueError(f"move {move} is not valid here")
        self.system.c.apply(self.state, move, -1)

    def follow_oracle(self):
        """Finish the sentence as the static oracle would, and return the arcs."""
        while not self.system.c.finished(self.state):
            move = self.system.c.valid_oracle(self.state, self.gold[0])
            self.system.c.apply(self.state, move, -1)
        return self.arcs
