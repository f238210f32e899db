"""spaCy components: Docs to arrays, a call to a model, arrays to Docs."""
