"""The heads of the neural parser. Each owns one layer of annotation, from labels to scores."""
