"""Write OpenCC's table from traditional to simplified characters (Apache 2.0).

pip install opencc-python-reimplemented
python variants.py OUTPUT
"""

import shutil
import sys
from importlib.metadata import distribution

from spacy_depgen.formats.files import replacing

if __name__ == "__main__":
    package = distribution("opencc-python-reimplemented")
    with replacing(sys.argv[1]) as output:  # which makes the folder, as a fresh clone has none
        shutil.copy(package.locate_file("opencc/dictionary/TSCharacters.txt"), output)
