"""Pack a folder as a .tar.xz file that holds no dates or owners, so that it has one checksum.

    python pack.py OUTPUT FOLDER

The output's name gives the folder's path in the archive: coref-conll.tar.xz holds coref/conll/.
"""

import io
import lzma
import tarfile

from making import files_in, run


def make(output, folder):
    inside, packed = output.name.removesuffix(".tar.xz").replace("-", "/"), io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=tarfile.GNU_FORMAT) as archive:
        for path in files_in(folder):
            info = tarfile.TarInfo(f"{inside}/{path.relative_to(folder).as_posix()}")
            info.size = path.stat().st_size
            archive.addfile(info, io.BytesIO(path.read_bytes()))
    return lzma.compress(packed.getvalue())


if __name__ == "__main__":
    run(make)
