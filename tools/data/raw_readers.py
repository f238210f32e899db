"""For each source of raw text, a function from one of its files to its paragraphs."""

import html
import json
import re
import tarfile
import zipfile
from xml.etree import ElementTree

TEI = "{http://www.tei-c.org/ns/1.0}"
NOTE_MARK = r"[①-⒇]|〔\d+〕"


def plain(path):
    return path.read_text("utf-8-sig").split("\n")


def values(tree, key):
    """The strings under this key, at any depth of a JSON value."""
    if isinstance(tree, dict) and isinstance(tree.get(key), str):
        yield tree[key]
    elif isinstance(tree, dict | list):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from values(branch, key)


def from_json(path, *keys):
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as archive:
            tree = json.loads(archive.read(path.stem))
    else:
        tree = json.loads(path.read_bytes())
    return [text for key in keys for text in values(tree, key)]


def dialogue(path):
    """Schema-Guided Dialogue, Taskmaster, KdConv and CrossWOZ, in that order."""
    return from_json(path, "utterance", "text", "message", "content")


def wiki(path):
    """WikiExtractor's output in either of its formats, or the passages of a SQuAD file."""
    if path.suffix == ".json":
        return from_json(path, "context")
    lines = plain(path)
    if lines[0].startswith("{"):
        lines = [x for line in lines if line for x in json.loads(line)["text"].split("\n")]
    # Titles and headings have no final stop.
    return [html.unescape(x) for x in lines if re.search(r"[.!?。！？][\"”」]?\s*$", x)]


def french_wiki(path):
    if path.name.endswith(".tar.gz"):  # WiViCo's pairs of passages, after a header
        with tarfile.open(path) as archive:
            rows = archive.extractfile(archive.next()).read().decode().split("\n")[1:]
        return [text for row in rows for text in row.split("\t")[:2]]
    if path.name.startswith("wiki_"):  # tokenised, after a title
        return [re.sub(r" (?=[.,)\]])|(?<=['’(\[]) ", "", line) for line in plain(path)[1:]]
    try:
        page = path.read_text("utf-8")
    except UnicodeDecodeError:  # some of Vikidia's pages were saved on Windows
        page = path.read_text("cp1252")
    paragraphs = re.findall(r"<p>(.*?)</p>", page, re.S)
    return [html.unescape(re.sub(r"<[^>]*>", "", x)) for x in paragraphs]


def novel(path):
    """An English novel from 1890 on, or a French one from 1880 on."""
    if path.name.startswith("ENG") and path.name < "ENG1890":
        return []
    root = ElementTree.parse(path).getroot()
    if root.find(".//{*}timeSlot").get("key") < "T3":  # ELTeC's third period starts in 1880
        return []
    return ["".join(x.itertext()) for x in root.find(f".//{TEI}body").iter(f"{TEI}p")]


def english_tatoeba(path):
    return [line.split("\t")[0] for line in plain(path)]


def chinese_tatoeba(path):
    return [line.split("\t")[1] for line in plain(path) if line]


def statute(path):
    """Its articles, without their numbers."""
    body = path.read_text("utf-8").rpartition("<!-- INFO END -->")[2]
    return [re.sub(r"^第\S+条\S*\s", "", x) for x in body.split("\n") if x.endswith("。")]


def lu_xun(path):
    """Without the editors' notes and introductions, which may be in copyright."""
    if path.stem.endswith(("目录", "简介")):
        return []
    text = path.read_text("utf-8").replace("```", "")
    text = re.split(r"\n\s*(?:□?注释|〔１〕|①)", text)[0]
    # Lines are wrapped, and a paragraph starts with an indent.
    paragraphs = (re.sub(rf"\s|{NOTE_MARK}", "", x) for x in re.split(r"\n(?=\s)", text))
    return [x for x in paragraphs if x.endswith(tuple("。！？”…"))]
