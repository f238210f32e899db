"""The short form of spaCy's French `token_match`, against the original."""

import pickle
import re
import subprocess
import sys
from itertools import product

from spacy.lang.fr import TOKEN_MATCH

from spacy_depgen.lang.fr.token_match import DeferredPattern, shortened

FIRST = ["anti", "Sous", "ÉTATS", "entr", "prud", "saut", "arc", "dit", "l", "α", "12", ""]
JOINTS = ["-", "'", "’", "–", "‑", "-de-", "-en-l'", "/", ""]
LAST = ["unis", "homme", "Ski", "été", "œil", "β", "il", "x-y", "2", "a_b", "a.", ""]


def test_it_keeps_the_same_words_whole():
    words, short = (
        ["".join(parts) for parts in product(FIRST, JOINTS, LAST)],
        shortened(TOKEN_MATCH),
    )
    whole = [word for word in words if TOKEN_MATCH(word)]
    assert len(whole) > 50
    assert [word for word in words if short(word)] == whole
    assert len(short.__self__.pattern) < len(TOKEN_MATCH.__self__.pattern) / 20


def test_a_deferred_pattern_matches_and_pickles():
    match = DeferredPattern("a+").match
    assert match("aab")[0] == pickle.loads(pickle.dumps(match))("aab")[0] == "aa"
    assert match("b") is None


def test_loading_compiles_no_huge_pattern_and_leaves_re_alone():
    program = """
import re, spacy_depgen
original = re.compile
print([token.text for token in spacy_depgen.load("fr")("Le sous-préfet dort-il ?")])
from spacy.lang.fr import TOKEN_MATCH
assert re.compile is original and "_compiled" not in vars(TOKEN_MATCH.__self__)
"""
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True).stdout
    assert re.findall("'(.*?)'", output.decode()) == ["Le", "sous-préfet", "dort", "-il", "?"]
