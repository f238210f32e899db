"""Facts as rows, and what is made of the rows: counts, networks, Parquet files and a page."""
