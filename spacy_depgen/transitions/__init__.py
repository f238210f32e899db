"""Transition systems, their oracles, and the one beam search. They know nothing of spaCy."""
