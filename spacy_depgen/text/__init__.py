"""Words as arrays: the input of every model."""
