"""Write PropBank's rolesets as JSON Lines, without their examples and notes.

python propbank_rolesets.py OUTPUT FRAMES_FOLDER
"""

import json
from xml.etree import ElementTree

from making import files_in, run


def label(role):
    number = role.get("n").upper()
    return f"ARGM-{role.get('f').upper()}" if number == "M" else f"ARG{number}"


def described(roleset):
    return {
        "id": roleset.get("id"),
        "name": roleset.get("name"),
        "aliases": sorted({(x.text, x.get("pos")) for x in roleset.iter("alias")}),
        "roles": {
            label(role): {
                "descr": role.get("descr"),
                "f": role.get("f").upper(),
                "vn": sorted(
                    {(x.get("vncls"), x.get("vntheta").lower()) for x in role.iter("vnrole")}
                ),
            }
            for role in roleset.iter("role")
        },
    }


def make(output, folder):
    rolesets = {
        roleset.get("id"): described(roleset)
        for path in files_in(folder, "*.xml")
        for roleset in ElementTree.parse(path).iter("roleset")
    }
    return "".join(
        json.dumps(rolesets[key], ensure_ascii=False, separators=(",", ":")) + "\n"
        for key in sorted(rolesets)
    )


if __name__ == "__main__":
    run(make)
