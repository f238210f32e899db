"""The text of PDF, Word, HTML and Markdown files, and the rows of workbooks."""
