"""Facts: who did what, whether it happened, and who says so. Importing this registers them."""

from spacy.tokens import Doc, Span, Token

from ..text.extensions import register
from .fact import Fact, Participant, facts_of, referent_of

for _kind in (Doc, Span):
    register(_kind, "facts", getter=facts_of)
register(Token, "referent", getter=referent_of)

__all__ = ["Fact", "Participant"]
