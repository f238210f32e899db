"""Join the documents of GUM's genres that allow commercial use, for one of UD's splits.

python gum_open.py OUTPUT GUM_DEP_FOLDER UD_FILE_LIST [LIST_TO_LEAVE_OUT...]
"""

from making import blocks, joined, run

GENRES = {"academic", "bio", "court", "interview", "news", "voyage"}


def named(file_list):
    return {x for x in file_list.read_text("utf-8").split() if x.split("_")[1] in GENRES}


def make(output, folder, file_list, *held_out):
    # UD lists GUM_court_loan for both training and dev.
    documents = sorted(named(file_list).difference(*map(named, held_out)))
    return joined(
        [line for line in lines if not line.startswith("# meta::summary")]
        for document in documents
        for lines in blocks(folder / f"{document}.conllu")
    )


if __name__ == "__main__":
    run(make)
