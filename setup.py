import os
import re
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

PACKAGE = Path("spacy_depgen")
# No -march flag: vector code is chosen at run time (native/simd.hpp). Without traps and errno
# the compiler may vectorize loops that clamp or take roots; infinities and NaN keep their meaning.
FLAGS = [
    *("-std=c++17", "-O3", "-g0", "-fvisibility=hidden", "-Wno-psabi"),
    *("-fno-wrapv", "-fno-trapping-math", "-fno-math-errno"),
]


def included_headers(source):
    """So that a change to a header rebuilds the modules that use it, and no others."""
    files = [source, *source.parent.glob(f"{source.stem}.pxd")]
    for file in files:
        names = re.findall(r'"(\w+/\w+\.hpp)"', file.read_text(encoding="utf-8"))
        files += sorted({PACKAGE / name for name in names} - set(files))
    return [str(file) for file in files if file.suffix == ".hpp"]


extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        include_dirs=[str(PACKAGE)],
        depends=included_headers(source),
        language="c++",
        extra_compile_args=FLAGS,
    )
    for source in sorted(PACKAGE.rglob("*.pyx"))
]

setup(
    packages=[*find_packages(include=["spacy_depgen*"]), "spacy_depgen.configs"],
    package_dir={"spacy_depgen.configs": "configs"},
    ext_modules=cythonize(
        extensions,
        build_dir="build/cython",
        compiler_directives={"language_level": 3, "boundscheck": False, "wraparound": False},
    ),
    options={"build_ext": {"parallel": min(4, os.cpu_count() or 1)}},
)
