"""Lexicons, which map words to weighted classes, and the ways to build them from raw text."""

from .lexicon import Lexicon

__all__ = ["Lexicon"]
