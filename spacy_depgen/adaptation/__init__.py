"""`depgen adapt`: a better parser for a domain, from its raw text."""
