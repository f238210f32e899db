import os
import re
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("spacy_depgen")
SHARED = "spacy_depgen._cython"  # Cython's memory views, compiled once for all the modules
# No -march flag: vector code is chosen at run time (native/simd.hpp). Without traps and errno
# the compiler may vectorize loops that clamp or take roots; infinities and NaN keep their meaning.
GNU_FLAGS = [
    *("-std=c++17", "-g0", "-fvisibility=hidden", "-fno-plt", "-Wno-psabi"),
    *("-fno-wrapv", "-fno-trapping-math", "-fno-math-errno"),
]
MSVC_FLAGS = ["/std:c++17", "/O2", "/utf-8", "/wd4068"]  # 4068: GCC's pragmas are only hints


def included_headers(source):
    """So that a change to a header rebuilds the modules that use it, and no others."""
    files = [source, *source.parent.glob(f"{source.stem}.pxd")]
    if "_index cimport" in source.read_text(encoding="utf-8"):  # which declares shared C++ names
        files.append(PACKAGE / "text" / "_index.pxd")
    for file in files:
        names = re.findall(r'"([\w/]+\.hpp)"', file.read_text(encoding="utf-8"))
        files += sorted({PACKAGE / name for name in names} - set(files))
    return [str(file) for file in files if file.suffix == ".hpp"]


class BuildExtensions(build_ext):
    def finalize_options(self):
        super().finalize_options()
        self.parallel = self.parallel or min(4, os.cpu_count() or 1)

    def build_extension(self, extension):
        # Kernels need -O3 to be vectorized. The rest mostly calls Python, and gains nothing by it.
        has_kernels = any(name.endswith("simd.hpp") for name in extension.depends)
        flags = [*GNU_FLAGS, "-O3" if has_kernels else "-O2"]
        flags = ["-g0", "-O2", "-fno-plt"] if extension.name == SHARED else flags
        extension.extra_compile_args = (
            MSVC_FLAGS if self.compiler.compiler_type == "msvc" else flags
        )
        print(f"compiling {extension.name}", file=sys.stderr, flush=True)
        super().build_extension(extension)


extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        include_dirs=[str(PACKAGE)],
        depends=included_headers(source),
        language="c++",
    )
    for source in sorted(PACKAGE.rglob("*.pyx"))
]

setup(
    packages=[*find_packages(include=["spacy_depgen*"]), "spacy_depgen.configs"],
    package_dir={"spacy_depgen.configs": "configs"},
    ext_modules=cythonize(
        [*extensions, Extension(SHARED, [])],
        build_dir="build/cython",
        shared_utility_qualified_name=SHARED,
        compiler_directives={
            "language_level": 3,
            "boundscheck": False,
            "wraparound": False,
            "binding": False,
        },
    ),
    cmdclass={"build_ext": BuildExtensions},
)
