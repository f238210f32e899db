"""Take French GSD's training sentences out of the French Interrogative Bank.

python gsd_questions.py OUTPUT FIB_FILE...
"""

from making import blocks, comment, joined, run, word_rows


def make(output, *paths):
    return joined(
        [line.replace("# sent_id = GSD_", "# sent_id = ") for line in lines]
        for path in paths
        for lines in blocks(path)
        if (comment(lines, "sent_id") or "").startswith("GSD_fr-ud-train")
        and all(row[6].isdigit() for row in word_rows(lines))  # a few trees are unfinished
    )


if __name__ == "__main__":
    run(make)
