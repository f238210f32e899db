"""What the compiled pass leaves to Python, which is most of a single call's time."""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import spacy_depgen
from pipelines import shipped

TEXT = "The committee didn't approve the plan that Maria wrote in Paris."
PACKAGE = str(Path(spacy_depgen.__file__).parent)


def test_a_short_sentence_makes_at_most_80_python_calls():
    nlp, calls = shipped("en"), []

    def count(frame, event, _):
        if event == "call" and frame.f_code.co_filename.startswith(PACKAGE):
            calls.append(frame.f_code.co_name)

    nlp("The committee didn't approve it.")  # the first call compiles the network
    sys.setprofile(count)
    try:
        nlp(TEXT)
    finally:
        sys.setprofile(None)
    assert 0 < len(calls) <= 80, calls


def test_threads_that_share_a_pipeline_get_the_same_results():
    nlp, texts = shipped("en"), [f"{TEXT} She sold {n} copies to firm{n}." for n in range(60)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda text: nlp(text).to_bytes(), texts))
    assert found == [nlp(text).to_bytes() for text in texts]
