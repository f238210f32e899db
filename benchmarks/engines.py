"""The pipelines under test behind one interface: ours, spaCy's, and UDPipe 1's."""

import os
from importlib import import_module
from pathlib import Path

PEERS = {"en": "en_core_web_sm", "fr": "fr_core_news_sm", "zh": "zh_core_web_sm"}
NOT_REPLACED = ["senter", "attribute_ruler", "lemmatizer", "ner"]


class SpacyPipeline:
    def __init__(self, name, is_whole):
        import spacy

        self.is_peer = "_core_" in name
        if self.is_peer:
            self.nlp = spacy.load(name, exclude=[] if is_whole else NOT_REPLACED)
        else:
            import spacy_depgen  # here, so that it counts as loading

            self.nlp = spacy_depgen.load(name)

    def keep_only_trees(self):
        parser = self.nlp.get_pipe("parser")
        if "disable" in parser.cfg:
            parser.cfg["disable"] = [x for x in ("graph", "roles", "names") if x in parser.heads]

    def tokenize(self, lines):
        return [self.nlp.make_doc(line) for line in lines]

    def parse(self, inputs):
        """inputs: lines, or what `tokenize` gave. Returns the number of tokens."""
        return sum(map(len, self.nlp.pipe(inputs)))

    def parse_each(self, lines):
        return sum(len(self.nlp(line)) for line in lines)

    def write_conllu(self, lines):
        """What `depgen parse --workers 1` does once it has loaded the pipeline."""
        from spacy_depgen.formats.raw_text import passages
        from spacy_depgen.formats.treebank import write_rendered
        from spacy_depgen.running import parsing
        from spacy_depgen.running.rendering import render_batch

        if self.is_peer:
            return self.parse(lines)
        batches = parsing.batches(passages(x for line in lines for x in (line, "")))
        done = [render_batch(self.nlp, own, parsing.Settings(), "conllu") for own in batches]
        write_rendered((text for _, texts in done for text in texts), os.devnull, "conllu")
        return sum(words for words, _ in done)

    def extract(self, lines):
        """And what `depgen extract --workers 1` does."""
        from spacy_depgen.formats.raw_text import single_lines
        from spacy_depgen.running import extraction, parsing

        if self.is_peer:
            return self.parse(lines)
        extraction.switch_off_graph(self.nlp, and_names=True)
        given = parsing.Settings(), extraction.Selection(), "csv"
        batches = parsing.batches(single_lines(lines))
        return sum(extraction.extract_batch(self.nlp, own, *given)[0] for own in batches)

    def facts(self, lines):
        """And `depgen facts --workers 1`, with the lines as the paragraphs of one file."""
        from spacy_depgen.formats.raw_text import passages, together
        from spacy_depgen.running import extraction, parsing
        from spacy_depgen.tables.batches import FactTask

        if self.is_peer:
            return self.parse(lines)
        extraction.switch_off_graph(self.nlp)
        task = FactTask(parsing.Settings(), "csv")
        batches = parsing.batches(together(passages(x for line in lines for x in (line, ""))))
        return sum(task(self.nlp, own)[0] for own in batches)


class UDPipe:
    def __init__(self, path):
        from ufal import udpipe

        self.library, self.model = udpipe, udpipe.Model.load(path)

    def _sentences(self, reader, text):
        reader.setText(text)
        while reader.nextSentence(sentence := self.library.Sentence()):
            yield sentence

    def tokenize(self, lines):
        reader = self.model.newTokenizer(self.model.DEFAULT)
        return [sentence for line in lines for sentence in self._sentences(reader, line)]

    def parse(self, inputs):
        sentences = self.tokenize(inputs) if isinstance(inputs[0], str) else inputs
        for sentence in sentences:
            self.model.tag(sentence, self.model.DEFAULT)
            self.model.parse(sentence, self.model.DEFAULT)
        return sum(len(sentence.words) - 1 for sentence in sentences)  # less the root

    def parse_each(self, lines):
        return sum(self.parse([line]) for line in lines)

    write_conllu = parse


def import_library(name):
    """Which does not count as loading. No process holds the other library's memory."""
    import_module("ufal.udpipe" if name.endswith(".udpipe") else "spacy")


def load(name, is_whole=False):
    return UDPipe(name) if name.endswith(".udpipe") else SpacyPipeline(name, is_whole)


def display_name(name):
    return "UDPipe 1" if name.endswith(".udpipe") else Path(name.removesuffix("/model-best")).name
