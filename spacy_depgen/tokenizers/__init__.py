"""Registered spaCy tokenizers."""
