"""Join THUOCL's word lists into one table of word, count and domain.

python thuocl.py OUTPUT DATA_FOLDER
"""

from making import files_in, run


def make(output, folder):
    rows = []
    for path in files_in(folder, "THUOCL_*.txt"):
        for line in path.read_text("utf-8-sig").splitlines():
            word, _, count = (x.strip() for x in line.partition("\t"))
            if word:
                rows.append(f"{word}\t{count}\t{path.stem.removeprefix('THUOCL_')}\n")
    return "".join(rows)


if __name__ == "__main__":
    run(make)
