"""Turn a file of traditional Chinese into simplified script.

python simplify.py OUTPUT FILE
"""

from making import run, to_simplified


def make(output, original):
    return to_simplified()(original.read_text("utf-8"))


if __name__ == "__main__":
    run(make)
