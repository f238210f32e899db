"""Write the measured figures into the docs and the pipelines' cards.

    python tools/update_figures.py [--check]

A table lies between `<!-- figures: NAME -->` and `<!-- end -->`. --check only lists stale pages.
"""

import json
import re
import sys
from pathlib import Path

from spacy_depgen.graph.glossary import entries

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("*/pipelines/*/README.md")]
PROCESSOR = "amd-epyc-avx-512-vnni"  # whose speeds the docs give
FILES = {
    "fr_sequoia-ud-test": "Sequoia",
    "fr_gsd-ud-test": "French GSD",
    "fr_parisstories-ud-test": "ParisStories",
    "fr_rhapsodie-ud-test": "Rhapsodie",
    "fr_deep-test": "Deep Sequoia",
    "en_ewt-pb-test": "EWT",
    "en_gum_open-test": "GUM",
    "zh_gsdsimp-ud-test": "GSDSimp",
    "news.valid": "SemEval news",
    "text.valid": "SemEval textbooks",
    "fr_source-dev": "source dev",
    **dict.fromkeys(("fr_medical-test", "deep_medical-test"), "medical test"),
    **dict.fromkeys(("fr_parliament-test", "deep_parliament-test"), "parliament test"),
}
PEERS = {"en": "en_core_web_sm", "fr": "fr_core_news_sm", "zh": "zh_core_web_sm"}
PAIRS = [name for lang in PEERS for name in (lang, f"{lang}-trf")]
SHIPPED = (*PAIRS, "fr-deep")
PUBLISHED = {  # words, sentences, UPOS and LAS, for the versions that docs/results.md names
    "Stanza": {
        "en": (98.92, 89.16, 96.20, 86.77),
        "fr": (99.64, 87.46, 98.80, 91.57),
        "zh": (92.14, 99.10, 88.82, 70.65),
    },
    "UDPipe 2": {
        "en": (99.01, 87.55, 96.57, 89.14),
        "fr": (99.12, 88.77, 98.38, 92.72),
        "zh": (90.29, 99.10, 86.92, 70.08),
    },
}
CARD_ROWS = {
    ("words", "las"): "LAS",
    ("words", "elas"): "ELAS",
    ("words", "lf"): "LF",
    ("words", "added_f"): "F1 on the arcs that the graph adds",
    ("words", "added_core_recall"): "Recall of the subjects and objects among them",
    ("words", "roles_f"): "Roles F1, by heads",
    ("words", "spans_f"): "Roles F1, by exact spans",
    ("words", "senses"): "Senses",
    ("words", "upos"): "UPOS",
    ("words", "lemmas"): "Lemmas",
    ("words", "ece"): "Calibration error of heads, in percent",
    ("raw", "words"): "Words, from raw text",
    ("raw", "sentences"): "Sentences, from raw text",
    ("raw", "las"): "LAS, from raw text",
    ("raw", "lf"): "LF, from raw text",
}
SPEEDS = {
    "trees": "Tags and tree",
    "raw": "Tags, tree, graph, roles and names",
    "whole": "The same, beside the whole of spaCy's pipeline",
    "single": "A call for each sentence",
    "command": "`depgen parse`",
    "extract": "`depgen extract`",
    "facts": "`depgen facts`",
}
ADAPTED = {
    "fr-adapted": ("`adapt-french`", "Sequoia's news and Wikipedia, trees"),
    "fr-taught": ("`teach-french`", "the same, with a transformer teacher"),
    "deep-adapted": ("`adapt-deep`", "their deep graphs"),
    "zh-news-adapted": ("`adapt-chinese`", "Chinese news, graphs"),
    "zh-text-adapted": ("`adapt-chinese`", "Chinese textbooks, graphs"),
    "zh-news-taught": ("`teach-chinese`", "Chinese news, with a transformer teacher"),
    "zh-text-taught": ("`teach-chinese`", "Chinese textbooks, with a transformer teacher"),
}


def read(pattern):
    (path,) = ROOT.glob(pattern)
    text = path.read_text("utf-8")
    return json.loads(text) if path.suffix == ".json" else text


def result(name):
    return read(f"experiments/*/results/{name}")


def scores(name, kind="scores"):
    return read(f"pipelines/{name}/{kind}.json")


def timings():
    return read(f"benchmarks/results/{PROCESSOR}.json")


def table(header, rows, rule="--:"):
    lines = [header, ["---", *[rule] * (len(header) - 1)], *rows]
    cells = ([f"{x:.2f}" if isinstance(x, float) else x or "" for x in line] for line in lines)
    return "".join(f"| {' | '.join(own)} |\n" for own in cells)


def roles_of(found):
    return found["roles"]["words"]["roles"] if "roles" in found else first(found).get("roles_f")


def names_of(found):
    return found["names"]["words"]["names"] if "names" in found else None


def first(found, setting="words"):
    return next(iter(found.values()))[setting]


def card(name):
    found = scores(name)
    files = {FILES[file]: own for file, own in found.items() if "upos" in own.get("words", ())}
    rows = [
        [title, *(own[setting].get(key) for own in files.values())]
        for (setting, key), title in CARD_ROWS.items()
        if key != "lf" or "las" not in first(found)
    ]
    text = table(["Score", *files], [row for row in rows if any(row[1:])])
    if "roles" in found:
        scheme = "Deep Sequoia" if name.startswith("fr") else "SemEval-2016"
        text += f"\nIts roles have an F1 of {roles_of(found):.2f} against {scheme}.\n"
    if "names" in found:
        text += f"\nIts names have an F1 of {names_of(found):.2f}.\n"
    for file, own in found.items():
        if tokens := own.get("raw", {}).get("tokens"):
            text += f"Its tokens have an F1 of {tokens:.2f} on {FILES[file]}.\n"
    labels = read(f"spacy_depgen/pipelines/{name}/meta.json")["labels"]["parser"]
    return f"{text}\nIts labels are {', '.join(f'`{label}`' for label in labels)}.\n"


def fact_scores(name):
    return read("benchmarks/results/facts.json")[name]


def times(name):
    ratio = timings()[name]["raw"]["ratio"][0]
    return f"{ratio:.1f}×" if ratio > 1 else f"{ratio:.2f}×"


def percents(name):
    return [f"{fact_scores(name)[key]:.0f}%" for key in ("precision", "recall")]


def headline():
    rows = [
        [f"`{name}`", *percents(name), f"{first(scores(name), 'raw')['las']:.1f}", times(name)]
        for name in PAIRS
    ]
    return table(
        ["Pipeline", "Facts: precision", "Facts: recall", "LAS from raw text", "Speed"], rows
    )


def facts():
    rows = [[f"`{name}`", str(fact_scores(name)["rows"]), *percents(name)] for name in PAIRS]
    return table(["Pipeline", "Rows to find", "Precision", "Recall"], rows)


def roles():
    rows = [[f"`{name}`", roles_of(scores(name)), names_of(scores(name))] for name in PAIRS]
    return table(["Pipeline", "Roles", "Names"], rows)


def speed():
    rows = [
        [title, *("{:.1f}× ({:.1f}–{:.1f})".format(*timings()[x][mode]["ratio"]) for x in PEERS)]
        for mode, title in SPEEDS.items()
    ]
    threads = ", ".join(f"{timings()[x]['threads']:.1f}" for x in PEERS)
    text = table(["Times the peer", *(f"`{name}`" for name in PEERS)], rows)
    return f"{text}\nTwo threads that share a pipeline do {threads} times the work of one.\n"


def costs():
    rows = []
    for name in (x for lang, peer in PEERS.items() for x in (lang, f"{lang}-trf", peer)):
        own = timings()[name]
        loading = [f"{own['load']:.2f} s", f"{own['memory']:.0f} MB"] if "load" in own else ["", ""]
        rows.append([f"`{name}`", f"{own['raw']['words_per_second']:,.0f}", *loading])
    return table(["Pipeline", "Tokens a second", "Load", "Peak memory"], rows)


def beside_peers():
    rows, keys = [], ("words", "sentences", "upos", "las")
    for lang, peer in PEERS.items():
        found = {name: first(scores(name), "raw") for name in (lang, f"{lang}-trf")}
        found[peer] = timings()[peer]["accuracy"] | ({} if lang == "fr" else {"las": None})
        rows += [[f"`{name}`", *map(own.get, keys)] for name, own in found.items()]
        rows += [[f"{name}, `{lang}`", *own[lang]] for name, own in PUBLISHED.items()]
    return table(["Pipeline", "Words", "Sentences", "UPOS", "LAS"], rows)


def same_files():
    names = {"fr-fast": "`linear`", "fr-spacy": "spaCy's parser"}
    rows = [[title, first(result(f"{name}.json"))["las"]] for name, title in names.items()]
    return table(["Trained on Sequoia alone", "LAS from words"], rows)


def graph_rows(names):
    return [
        [title, FILES[file], *(float(own["words"][key]) for key in ("lf", "uf", "nlf"))]
        for name, title in names.items()
        for file, own in result(f"zh-{name}.json").items()
    ]


def graph_presets():
    names = {name: f"`{name}`" for name in ("semantic", "two-list", "swap")}
    return table(["Parser", "Scored on", "LF", "UF", "NLF"], graph_rows(names))


def wang():
    rows = [*graph_rows({"wang": "ours"}), ["Wang's", "DeepBank", 75.31, 78.24, None]]
    return table(["Parser", "Scored on", "LF", "UF", "NLF"], rows)


def gains(name):
    for file, own in result(f"{name}.json").items():
        before, after = float(own["before"]), float(own["after"])
        yield [FILES[file], before, after, f"{after - before:+.2f}"]


def adaptation():
    rows = [[*names, *cells] for name, names in ADAPTED.items() for cells in gains(name)]
    return table(["Workflow", "Trained on", "Scored on", "Before", "After", "Gain"], rows)


def chance(p):
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def form_classes():
    found = result("form-classes.json")
    kept = found.pop("speed")
    rows = [
        [name.replace("-", " "), before, after, f"{after - before:+.2f}", chance(p)]
        for name, (before, after, p) in found.items()
    ]
    header = ["LAS from words", "`fast`", "With classes", "Gain", "p"]
    return f"{table(header, rows)}\nWith classes it keeps {kept:.0%} of its speed on raw text.\n"


def glossary(*kind):
    own = (x for x in entries() if x["kind"] == " ".join(kind))
    rows = [[f"`{x['name']}`", x["meaning"], x["example"]] for x in own]
    return table(["Name", "Meaning", "Example"], rows, "---")


TABLES = headline, facts, roles, speed, costs, beside_peers, same_files, graph_presets, wang
TABLES += adaptation, form_classes, glossary


def figures(name, *more):
    """From a function here, a pipeline's scores, or a numbered table of a results/NAME.md."""
    if make := {table.__name__: table for table in TABLES}.get(name.replace("-", "_")):
        return make(*more)
    if name in SHIPPED:
        return card(name)
    return result(f"{name}.md").split("\n\n")[int(more[0]) - 1 if more else 0].strip() + "\n"


def updated(text):
    def fill(match):
        return f"{match[1]}\n\n{figures(*match[2].split())}\n<!-- end -->"

    return re.sub(r"(<!-- figures: ([\w -]+) -->).*?<!-- end -->", fill, text, flags=re.S)


if __name__ == "__main__":
    stale = [page for page in PAGES if updated(text := page.read_text("utf-8")) != text]
    if "--check" in sys.argv:
        sys.exit("\n".join(map(str, stale)) or None)
    for page in stale:
        page.write_text(updated(page.read_text("utf-8")), encoding="utf-8")
