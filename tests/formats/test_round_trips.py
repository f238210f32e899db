import pytest
from spacy.vocab import Vocab

from pipelines import TREEBANK
from spacy_depgen import formats
from spacy_depgen.batch.gold_graphs import incoming_arcs
from spacy_depgen.formats.sentence import Arc
from spacy_depgen.formats.source import Source

SEMEVAL = """\
1	他	他	PN	PN	_	2	Agt	_	_
1	他	他	PN	PN	_	3	Agt	_	_
2	想	想	VV	VV	_	0	Root	_	_
3	走	走	VV	VV	_	2	dCont	_	_

"""
SDP_2015 = """\
#SDP 2015
#20000001
1	Cats	cat	NNS	-	-	n:x	ARG1	ARG1
2	try	try	VBP	+	+	v:e-i-h	_	_
3	to	to	TO	-	-	_	_	_
4	nap	nap	VB	-	+	v:e-i	ARG2	_

"""
SDP_2014 = "#20000001\n1\tCats\tcat\tNNS\t-\t-\tARG1\n2\tnap\tnap\tVBP\t+\t+\t_\n\n"
CONLLX = (
    "1\tChats\tchat\tN\tNC\tm|p\t2\tsuj\t2\tsuj\n2\tdorment\tdormir\tV\tV\t_\t0\troot\t0\troot\n\n"
)
GAPPING = """\
# text = Al eats figs, Bo plums
1	Al	Al	PROPN	_	_	2	nsubj	2:nsubj	_
2	eats	eat	VERB	_	_	0	root	0:root	_
3	figs	fig	NOUN	_	_	2	obj	2:obj	SpaceAfter=No
4	,	,	PUNCT	_	_	5	punct	5.1:punct	_
5	Bo	Bo	PROPN	_	_	2	conj	5.1:nsubj	_
5.1	eats	eat	VERB	_	_	_	_	2:conj	CopyOf=2
6	plums	plum	NOUN	_	_	5	orphan	5.1:obj	_

"""
SAMPLES = {
    "semeval16": SEMEVAL,
    "sdp2015": SDP_2015,
    "sdp2014": SDP_2014,
    "conllx": CONLLX,
    "conllu": GAPPING,
}


@pytest.fixture
def saved(tmp_path):
    def save(text, name="input"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


def assert_round_trip(path, tmp_path):
    source = Source(path)
    formats.write(source.sentences(), tmp_path / "copy", source.format)
    assert (tmp_path / "copy").read_bytes() == path.read_bytes(), path


@pytest.mark.parametrize("format", SAMPLES)
def test_each_format_is_told_from_content_and_written_back(format, saved, tmp_path):
    assert Source(saved(SAMPLES[format])).format == format
    assert_round_trip(saved(SAMPLES[format]), tmp_path)


def test_the_public_treebanks_round_trip_byte_for_byte(data, tmp_path):
    paths = [path for suffix in ("conllu", "conll", "sdp") for path in data.rglob(f"*.{suffix}")]
    assert paths
    for path in paths:
        assert_round_trip(path, tmp_path)


def test_empty_nodes_collapse_into_paths(saved):
    (sentence,) = formats.read(saved(GAPPING))
    assert sentence.graph()[3:] == [
        Arc(2, 4, "conj>punct"),
        Arc(2, 5, "conj>nsubj"),
        Arc(2, 6, "conj>obj"),
    ]
    assert len(sentence.graph(collapse=False)) == 3


@pytest.mark.parametrize("source", ["semeval16", "sdp2015", "conllu"])
@pytest.mark.parametrize("suffix", ["conllu", "conll", "sdp", "spacy"])
def test_conversion_keeps_the_graph(source, suffix, saved, depgen, tmp_path):
    path, middle = saved(SAMPLES[source]), tmp_path / f"middle.{suffix}"
    depgen("convert", path, middle)
    depgen("convert", middle, tmp_path / "back.conllu")
    (before,), (after,) = formats.read(path), formats.read(tmp_path / "back.conllu")
    assert [word.form for word in after.words] == [word.form for word in before.words]
    assert {(h, d, x.lower()) for h, d, x in after.graph()} == {
        (h, d, x.lower()) for h, d, x in before.graph()
    }


def test_a_top_keeps_its_label_whether_or_not_the_graph_is_a_tree(saved):
    tree = SEMEVAL.replace("1\t他\t他\tPN\tPN\t_\t3\tAgt\t_\t_\n", "")
    docs = [formats.to_doc(s, Vocab()) for s in formats.read(saved(SEMEVAL + tree))]
    assert [incoming_arcs(doc)[1] for doc in docs] == [[(None, 1, "Root", None)]] * 2


def test_frames_and_tops_survive_conllu(saved, depgen, tmp_path):
    depgen("convert", saved(SDP_2015), tmp_path / "dm.conllu")
    assert depgen("convert", tmp_path / "dm.conllu", "--format", "sdp2015") == SDP_2015


def test_docs_hold_the_annotation():
    for sentence in formats.read(TREEBANK):
        (back,) = formats.from_doc(formats.to_doc(sentence, Vocab()))
        assert back.tree() == sentence.tree() and back.graph() == sentence.graph()
        assert back.text == sentence.comment("text") and back.multiwords == sentence.multiwords
        assert [(w.form, w.lemma, w.upos, w.feats) for w in back.words] == [
            (w.form, w.lemma, w.upos, w.feats) for w in sentence.words
        ]
