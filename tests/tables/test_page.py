"""The page of facts, in a real browser where one is installed."""

import csv
import html
import json
import re
import shutil
import subprocess

import pytest

pytestmark = pytest.mark.usefixtures("frozen")

BROWSER = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
TEXT = (
    "The union accused Sony. Sony did not sell the factory.\n\n"
    "=Sharp bought the </script><img src=x onerror=\"document.title='run'\"> shop.\n"
)
STEPS = """
const found = {}, shownText = () => document.getElementById("sentences").textContent;
function set(id, value) {
  const control = document.getElementById(id);
  control.value = value;
  for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind, {bubbles: true}));
}
found.all = shownText(), found.images = document.images.length, found.csv = asCsv();
set("search", "accusing"); found.none = shownText();
set("search", "ACCUSED"); found.verb = shownText();
set("search", ""); set("status", "negated"); found.negated = shownText();
set("status", "");
[...document.querySelectorAll("#participants button")]
  .find(x => /Sony/.test(x.textContent)).click();
found.chosen = shownText(), found.network = document.getElementById("network").textContent;
found.title = document.title;
document.body.textContent = "FOUND" + JSON.stringify(found) + "END";
"""


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
def test_the_page_searches_filters_and_keeps_text_as_text(depgen, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    depgen("facts", "en", tmp_path / "a.txt", "-o", page := tmp_path / "page.html")
    assert not re.search(r"""(src|href)=["']?http""", source := page.read_text("utf-8"))
    page.write_text(f"{source}<script>{STEPS}</script>", "utf-8")
    options = (
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        f"--user-data-dir={tmp_path / 'profile'}",
    )
    output = subprocess.run(
        [BROWSER, *options, "--dump-dom", page.as_uri()], capture_output=True, timeout=120
    )
    found = json.loads(html.unescape(re.search("FOUND({.*})END", output.stdout.decode())[1]))
    assert "</script><img" in found["all"] and not found["images"] and found["title"] != "run"
    assert "The union accused Sony." in found["verb"] and "factory" not in found["verb"]
    assert "did not sell" in found["negated"] and "accused" not in found["negated"]
    assert "shop" not in found["chosen"] and "union" in found["network"]
    cells = [cell for row in csv.reader(found["csv"].splitlines()) for cell in row]
    assert "accuse" in cells and not any(cell.startswith("=") for cell in cells)
