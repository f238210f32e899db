"""The neural parser, its heads, and the edge between the compiled pass and the Doc."""
