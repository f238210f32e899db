"""What the shipped pipelines must get right, by kind. README.md explains the files."""

import json
from collections import defaultdict

import pytest
from behaviour.judging import HERE, cases, passes

from pipelines import shipped

EXPECTED = {
    path.stem: json.loads(path.read_text("utf-8")) for path in sorted(HERE.glob("expected/*.json"))
}
BY_KIND = defaultdict(list)
for case in cases():
    BY_KIND[case["lang"], case["kind"]].append(case)


def parameters():
    for name in EXPECTED:
        for lang, kind in (x for x in BY_KIND if name.startswith(x[0])):
            # `make test` runs those that mention a transformer where PyTorch is installed.
            yield pytest.param(name, lang, kind, id=f"{name}-{kind}".replace("trf", "transformer"))


@pytest.mark.parametrize("name, lang, kind", list(parameters()))
def test_a_kind(name, lang, kind, request):
    if name.endswith("-trf"):
        pytest.importorskip("torch", exc_type=ImportError)
    own, expected = BY_KIND[lang, kind], EXPECTED[name]
    docs = shipped(name).pipe(case["text"] for case in own)
    failed = [case["text"] for case, doc in zip(own, docs, strict=True) if not passes(case, doc)]
    assert [text for text in failed if text not in expected["known failures"]] == []
    # Marked only here, so that a new failure of the kind still stops the tests.
    if kind in expected.get("known to be below the floor", ()):
        request.applymarker(pytest.mark.xfail(strict=True, reason=f"below its floor: {failed}"))
    assert 100 * (len(own) - len(failed)) >= expected["floors"][kind] * len(own)
