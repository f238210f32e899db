"""Write OpenCC's table from traditional to simplified characters (Apache 2.0).

pip install opencc-python-reimplemented
python variants.py OUTPUT
"""

import shutil
import sys
from importlib.metadata import distribution

if __name__ == "__main__":
    package = distribution("opencc-python-reimplemented")
    shutil.copy(package.locate_file("opencc/dictionary/TSCharacters.txt"), sys.argv[1])
