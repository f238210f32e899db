"""The HTML around pictures and reports."""

from html import escape

from . import svg
from .diagram import Diagram

STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #24313f; margin: 2rem; }
h1 { font-size: 1.4rem; } h2 { font-size: 1.1rem; margin: 1.6rem 0 .4rem; }
section { display: inline-block; vertical-align: top; margin-right: 3rem; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .12rem .6rem; text-align: right; border-bottom: 1px solid #e3e7eb; }
th:first-child, td:first-child { text-align: left; }
.bar { height: .7em; background: #4a7fb5; }
"""


def figures(diagrams: list[Diagram]) -> str:
    return "\n".join(f'<div style="overflow-x: auto">{svg.render([d])}</div>' for d in diagrams)


def page(title: str, body: str) -> str:
    return (
        f'<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>{escape(title)}</title>'
        f"<style>{STYLE}</style></head>\n<body>\n{body}\n</body></html>\n"
    )
