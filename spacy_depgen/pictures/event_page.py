"""The page on which `depgen extract` shows events in their sentences."""

from collections.abc import Iterable
from html import escape
from pathlib import Path

from ..formats.files import open_output
from .diagram import printable
from .page import page
from .scene import COLORS, OTHER_COLOR, Scene

_STYLE = f"""<style>
body {{ max-width: 60rem; }}
p {{ line-height: 2.1; margin: 0; padding: .4rem 0; border-bottom: 1px solid #e3e7eb; }}
mark {{ background: {OTHER_COLOR}; color: inherit; padding: .2em .35em; border-radius: .3em; }}
mark::after {{ content: attr(class); font-size: .7em; font-weight: 600; margin-left: .5em; }}
mark.event {{ font-weight: 700; }} mark.event::after {{ content: none; }}
small {{ color: #66717d; margin-left: .8em; }}
header {{ position: sticky; top: 0; background: #fff; padding: .6rem 0; }}
{"".join(f"mark.{role} {{ background: {color}; }}" for role, color in COLORS.items())}
</style>
"""
_HEADER = """<h1>Events</h1>
<header><label>Verb <input id="verb" type="search" list="verbs" placeholder="all"></label>
<datalist id="verbs"></datalist> <output id="count"></output></header>
"""
_SCRIPT = """<script>
const events = [...document.querySelectorAll("p")], verb = document.getElementById("verb");
const verbs = new Set(events.map(event => event.dataset.verb));
for (const name of [...verbs].sort()) document.getElementById("verbs").append(new Option(name));
verb.oninput = () => {
  const typed = verb.value.trim().toLowerCase();
  const fits = name => verbs.has(typed) ? name === typed : name.startsWith(typed);
  for (const event of events) event.hidden = !fits(event.dataset.verb);
  const shown = events.filter(event => !event.hidden).length;
  document.getElementById("count").value = `${shown} of ${events.length} events`;
};
verb.oninput();
</script>"""


def _text(text: str) -> str:
    return escape(printable(text.translate(dict.fromkeys(map(ord, "\n\r\t"), " "))))


def paragraph(lemma: str, scene: Scene, note: str) -> str:
    parts = (
        f'<mark class="{_text(role)}">{_text(text)}</mark>' if role else _text(text)
        for text, role in scene
    )
    opening = f'<p dir="auto" data-verb="{_text(lemma.lower())}">'
    return f"{opening}{''.join(parts)}<small>{_text(note)}</small></p>\n"


def write_page(paragraphs: Iterable[str], path: Path | None) -> None:
    before, after = page("Events", f"{_STYLE}{_HEADER}\0{_SCRIPT}").split("\0")
    with open_output(path) as stream:
        stream.write(before)
        stream.writelines(paragraphs)
        stream.write(after)
