"""Write the files that follow from others: whole configs, and the assets of the root's project.

    python tools/update_generated.py [--check]

`spacy train` cannot follow a preset's `extends`, and `spacy project assets` cannot read
assets/data.yml. --check only lists the files that are out of date.
"""

import json
import sys

from fetch_data import ASSETS, listed

from spacy_depgen.training.preset_files import load_preset

ROOT = ASSETS.parent
MARK = "# tools/update_generated.py writes what follows, from assets/data.yml.\n"


def configs():
    for source in sorted([*ROOT.glob("configs/former/*.cfg"), *ROOT.glob("configs/papers/*.cfg")]):
        note = f"# {source.parent.name}/{source.name} in whole, by tools/update_generated.py.\n"
        text = load_preset(source.stem).to_str(interpolate=False)
        yield ROOT / "configs" / source.name, f"{note}{text}\n"


def project():
    text = (ROOT / "project.yml").read_text("utf-8").partition(MARK)[0] + MARK + "assets:\n"
    for path, entry in listed().items():
        asset = {"dest": path.relative_to(ROOT).as_posix()}
        asset |= {key: entry[key] for key in ("url", "checksum") if isinstance(entry.get(key), str)}
        text += f"  - {json.dumps(asset | {'extra': path.parent.name != 'fr_sequoia'})}\n"
    return ROOT / "project.yml", text


if __name__ == "__main__":
    wanted = dict([*configs(), project()])
    stale = [x for x, text in wanted.items() if not x.exists() or x.read_text("utf-8") != text]
    if "--check" in sys.argv:
        sys.exit("\n".join(map(str, stale)) or None)
    for path in stale:
        path.write_text(wanted[path], encoding="utf-8")
