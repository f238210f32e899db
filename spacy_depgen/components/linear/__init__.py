"""The papers' linear parsers, and the linear tagger."""
