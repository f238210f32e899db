"""One name for each participant, and the model of pronouns."""

import numpy
import pytest
import spacy
from spacy.tokens import DocBin

import spacy_depgen
from pipelines import shipped
from spacy_depgen.components.references import fitting
from spacy_depgen.facts.references.ranker import Ranker
from spacy_depgen.formats import corefud
from spacy_depgen.training.references import annotated

STORY = "Maria Lopez founded the firm. She sold it in May."


def agents(doc):
    return [x.name for fact in doc._.facts for x in fact["agent"]]


@pytest.mark.parametrize(
    "lang, text, wanted",
    [
        (
            "en",
            "Mr Blair signed the law. Tony Blair praised it. Blair left London.",
            ["Tony Blair"] * 3,
        ),
        (
            "en",
            "The World Health Organization (WHO) wrote a report. The WHO published it.",
            ["World Health Organization"] * 2,
        ),
        (
            "en",
            "Bill Clinton wrote a book. Hillary Clinton read it. Clinton left Paris.",
            ["Bill Clinton", "Hillary Clinton", "Clinton"],
        ),
        ("en", "Lee won the vote. His father, Tom Lee, praised it.", ["Lee", "Tom Lee"]),
        ("en", "One resident, Ann Lee, 73, sold the farm.", ["Ann Lee"]),
        ("fr", "Sony vend des jeux. Sony Music vend des disques.", ["Sony", "Sony Music"]),
        ("fr", "Zoe\u0301 vend sa maison.", ["Zo\xe9"]),
        ("zh", "三名老师写了书。", ["老师"]),
        ("en", '"I sold the farm," Ann Lee said.', ["Ann Lee"] * 2),
        ("fr", "Jacques Chirac a signé la loi. M. Chirac a quitté Paris.", ["Jacques Chirac"] * 2),
    ],
)
def test_names_are_merged_only_where_that_is_sure(lang, text, wanted):
    assert agents(shipped(lang)(text)) == wanted


def test_a_hosts_entities_give_the_type():
    doc = shipped("en")("Jordan signed the treaty.")
    doc.ents = [doc.char_span(0, 6, "GPE")]
    assert doc._.facts[0]["agent"][0].type == "LOC"


def test_a_pronoun_gets_its_name_and_lowers_the_probability():
    doc, plain = shipped("en")(STORY), spacy_depgen.load("en", disable=["references"])(STORY)
    (stored,) = DocBin(docs=[doc], store_user_data=True).get_docs(doc.vocab)
    assert doc[6]._.referent.text == "Maria Lopez" and plain[6]._.referent is None
    assert (
        agents(doc) == agents(stored) == ["Maria Lopez"] * 2 and agents(plain)[1].lower() == "she"
    )
    assert doc._.facts[1]["agent"][0].span.text == "She"
    assert doc._.facts[1].prob < plain._.facts[1].prob


def test_a_pronoun_without_a_candidate_stays_itself():
    assert shipped("en")("She sold the farm.")[0]._.referent is None
    assert shipped("zh")("王明买了书。他走了。")[4]._.referent is None


@pytest.fixture
def stories(tmp_path):
    def sentence(words, marks):
        rows = (
            f"{i}\t{x}\t_\t_\t_\t_\t_\t_\t_\t{marks.get(i, '_')}\n"
            for i, x in enumerate(words.split(), 1)
        )
        return "".join(rows) + "\n"

    first = sentence(
        "Maria Lopez founded the firm .",
        {1: "Entity=(1-person", 2: "Entity=1)", 4: "Entity=(2-org", 5: "Entity=2)"},
    )
    second = sentence("She sold it .", {1: "Entity=(1-person)", 3: "Entity=(2-org)"})
    (tmp_path / "a.conllu").write_text(
        "".join(f"# newdoc id = {i}\n{first}{second}" for i in range(30))
    )
    return tmp_path / "a.conllu"


def test_corefud_mentions(stories):
    document = next(corefud.documents(stories))
    found = sorted((entity, document.text[start:end]) for start, end, entity in document.mentions)
    assert found == [("1", "Maria Lopez"), ("1", "She"), ("2", "it"), ("2", "the firm")]


def test_the_gradient_against_finite_differences(stories):
    document, generator = annotated(shipped("en"), [stories])[0], numpy.random.default_rng(0)
    batch, rows = list(fitting._instances(document)), fitting.OFFSETS[-1]
    weights = [generator.normal(scale=0.2, size=(n, 2 * fitting.HIDDEN)) for n in (rows, 2)]
    steps, kept = [generator.normal(scale=1e-7, size=x.shape) for x in weights], numpy.ones(rows)
    loss, gradient = fitting.gradients(Ranker(*weights), batch, kept)
    moved, _ = fitting.gradients(Ranker(*map(numpy.add, weights, steps)), batch, kept)
    expected = (gradient.embeddings * steps[0]).sum() + (gradient.outputs * steps[1]).sum()
    assert moved - loss == pytest.approx(expected, rel=1e-3)


def test_users_can_train_their_own(depgen, stories, tmp_path):
    assert "precision 100.0" in depgen(
        "train", "references", stories, "--from", "en", "-o", tmp_path / "out"
    )
    nlp = spacy.load(tmp_path / "out")
    assert nlp.get_pipe("references").ranker and nlp(STORY)[8]._.referent.text == "the firm"
