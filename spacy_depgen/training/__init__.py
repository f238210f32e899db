"""Training a preset with spaCy's own loop."""
