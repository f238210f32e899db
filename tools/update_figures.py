"""Write the figures in metrics/ into the docs and the pipelines' cards.

    python tools/update_figures.py [--check]

A table lies between `<!-- figures: NAME -->` and `<!-- end -->`. --check only lists stale pages.
"""

import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("*/pipelines/*/README.md")]
FILES = {
    "fr_sequoia-ud-test": "Sequoia",
    "fr_gsd-ud-test": "French GSD",
    "fr_parisstories-ud-test": "ParisStories",
    "fr_rhapsodie-ud-test": "Rhapsodie",
    "fr_deep-test": "Deep Sequoia",
    "en_ewt-ud-test": "EWT",
    "en_gum_open-test": "GUM",
    "zh_gsdsimp-ud-test": "GSDSimp",
    "news.valid": "SemEval news",
    "text.valid": "SemEval textbooks",
}
SHIPPED = ("fr", "fr-deep", "en", "zh")
COMPARED = {
    "sequoia-teacher": "`transformer`",
    "fr": "`fr`",
    "fr-fast": "`fast`",
    "fr-spacy": "spaCy's parser, same files",
    "fr_core_news_md": "`fr_core_news_md`",
    "fr_core_news_sm": "`fr_core_news_sm`",
}
TAUGHT = ("sequoia-teacher", "sequoia-student", "zh-teacher", "en-teacher", "zh-graphs-teacher")
TAUGHT += ("fr-teacher", "fr-deep-teacher")
SPEEDS = {
    "raw": "Raw text",
    "docs": "Tokenized Docs",
    "single": "A call each",
    "command": "`depgen parse`",
}


def metrics(name):
    return json.loads((ROOT / "metrics" / f"{name}.json").read_text())


def table(header, rows):
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def parsing_scores(scores):
    names = {"las": "LAS", "elas": "ELAS"} if "las" in scores else {"lf": "LF"}
    return ", ".join(
        f"{title} {scores[name]:.2f}" for name, title in names.items() if name in scores
    )


def card(name):
    header = [
        "Test file",
        "From words",
        "UPOS",
        "Lemmas",
        "Head ECE",
        "From raw text",
        "Words",
        "Sentences",
    ]
    rows = []
    for file, found in metrics(name).items():
        words, raw = found["words"], found["raw"]
        error = f"{words['ece'] / 100:.3f}" if "ece" in words else ""
        tags = (f"{words[key]:.2f}" for key in ("upos", "lemmas"))
        cuts = (f"{raw[key]:.2f}" for key in ("words", "sentences"))
        rows.append([FILES[file], parsing_scores(words), *tags, error, parsing_scores(raw), *cuts])
    meta = json.loads((ROOT / "spacy_depgen/pipelines" / name / "meta.json").read_text("utf-8"))
    labels = ", ".join(f"`{label}`" for label in meta["labels"]["parser"])
    return f"{table(header, rows)}\nIts labels are {labels}.\n"


def teachers():
    rows = [
        [f"`{name}`", FILES[file], parsing_scores(found["words"])]
        for name in TAUGHT
        for file, found in metrics(name).items()
    ]
    return table(["Command", "Scored on", "From words"], rows)


def speed_rows():
    """The peer is timed in every run, and its row is that of the run beside `fr`."""
    runs = ("teacher", "peers", "zh", "en", "fr")
    return {name: row for run in runs for name, row in metrics(f"speed-{run}").items()}


def multiple(found):
    middle, low, high = (f"{x:.{1 if x >= 1 else 2}f}" for x in found["ratio"])
    return "1×" if found["ratio"] == [1, 1, 1] else f"{middle}× ({low}–{high})"


def ratio(found):
    rate = f"{found['words_per_second']:,.0f}/s"
    return rate if found["ratio"] == [1, 1, 1] else f"{multiple(found)}, {rate}"


def speed():
    def cells(row):
        return *(ratio(row[x]) for x in SPEEDS), f"{row['load']:.2f} s", f"{row['memory']:.0f} MB"

    rows = [[f"`{name}`", *cells(speed_rows()[name])] for name in (*SHIPPED, "fr_core_news_sm")]
    return table(["Pipeline", *SPEEDS.values(), "Load", "Memory"], rows)


def sequoia_las(name):
    return metrics(name)["fr_sequoia-ud-test"]["words"]["las"]


def comparison():
    rows = [
        [title, f"{sequoia_las(name):.2f}", multiple(speed_rows()[name]["raw"])]
        for name, title in COMPARED.items()
    ]
    return table(["Parser", "LAS", "Raw text"], rows)


def encoder():
    found = ratio(metrics("encoder"))
    return f"Beside a float32 pass of its whole encoder, `transformer` parses at {found}.\n"


def kernels():
    rows = [[name, f"{a:,.0f}", f"{b:.0f}"] for name, (a, b) in metrics("kernels").items()]
    return table(["Instructions", "Words a second", "Billion products a second"], rows)


def limits():
    cases = ["A million characters", "A 10,000-token sentence", "150,000 words", "Ten times that"]
    rows = [
        [f"`{name}`", *(f"{seconds} s, {megabytes} MB" for seconds, megabytes in cells)]
        for name, cells in metrics("limits").items()
    ]
    return table(["Pipeline", *cases], rows)


def fine_tuning():
    formats = "{} s", "{:.2f}", "{:.2f}"
    rows = [
        [name, *("" if x is None else own.format(x) for own, x in zip(formats, cells, strict=True))]
        for name, cells in metrics("fine-tuning").items()
    ]
    return table(["Pipeline", "Training", "ParisStories test LAS", "GSD test LAS"], rows)


def form_classes():
    found, rows = metrics("form-classes"), []
    speed = found.pop("speed")
    for name, (before, after, p) in found.items():
        chance = "< 0.001" if p < 0.001 else f"{p:.3f}"
        cells = f"{before:.2f}", f"{after:.2f}", f"{after - before:+.2f}", chance
        rows.append([name.replace("-", " "), *cells])
    header = ["LAS from words", "`fast`", "With classes", "Gain", "p"]
    return f"{table(header, rows)}\nWith classes it keeps {speed:.0%} of its speed on raw text.\n"


def wang():
    rows = [
        [FILES[file], *(f"{found['words'][key]:.2f}" for key in ("lf", "uf", "nlf"))]
        for file, found in metrics("zh-wang").items()
    ]
    rows.append(["The write-up, on DeepBank", "75.31", "78.24", ""])
    return table(["Scored on", "LF", "UF", "NLF"], rows)


def headline():
    rows = []
    for name in SHIPPED:
        file, found = next(iter(metrics(name).items()))
        times = f"{speed_rows()[name]['raw']['ratio'][0]:.1f}×"
        rows.append([f"`{name}`", times, FILES[file], parsing_scores(found["words"])])
    return table(["Pipeline", "Speed on raw text", "Test file", "Score"], rows)


TABLES = teachers, speed, comparison, encoder, kernels, limits, fine_tuning, form_classes
TABLES += wang, headline


def figures(name, number=1):
    """From a function here, a pipeline's scores, or the numbered table of metrics/NAME.md."""
    if make := {table.__name__: table for table in TABLES}.get(name.replace("-", "_")):
        return make()
    if name in SHIPPED:
        return card(name)
    tables = (ROOT / "metrics" / f"{name}.md").read_text("utf-8").split("\n\n")
    return tables[int(number) - 1].strip() + "\n"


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
