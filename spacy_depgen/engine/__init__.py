"""The compiled pass: from a batch's words to every head's decoded arrays, without the GIL."""
