"""Compile every extension for macOS on Arm and for Windows, without linking or running it.

    pip install ziglang && python tools/cross_compile.py

It reads the C++ that Cython wrote to build/cython in an earlier build.
"""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

# Python's headers are the same everywhere but for pyconfig.h, of which they need this much.
SIZES = {"VOID_P": 8, "SIZE_T": 8, "LONG_LONG": 8, "INT": 4, "SHORT": 2, "DOUBLE": 8, "FLOAT": 4}
COMMON = [f"SIZEOF_{name} {size}" for name, size in SIZES.items()]
COMMON += ["HAVE_SSIZE_T", "HAVE_STDDEF_H", "HAVE_ERRNO_H", "HAVE_WCHAR_H", "ALIGNOF_LONG 8"]
TARGETS = {
    "aarch64-macos": ["SIZEOF_LONG 8", "SIZEOF_WCHAR_T 4", "HAVE_PTHREAD_H", "HAVE_UNISTD_H"],
    "x86_64-windows-gnu": ["SIZEOF_LONG 4", "SIZEOF_WCHAR_T 2", "MS_WINDOWS", "NT_THREADS"],
}


def failures(target, folder):
    shutil.copytree(sysconfig.get_paths()["include"], folder)
    settings = (x if " " in x else f"{x} 1" for x in COMMON + TARGETS[target])
    (folder / "pyconfig.h").write_text("".join(f"#define {x}\n" for x in settings))
    compiler = [sys.executable, "-m", "ziglang", "c++", "-target", target, "-std=c++17", "-w"]
    options = ["-O0", "-g0", "-fno-sanitize=all", f"-I{folder}", "-Ispacy_depgen", "-c"]
    for source in sorted(Path("spacy_depgen").rglob("*.pyx")):
        print(target, source, flush=True)
        generated = "build/cython" / source.with_suffix(".cpp")
        if subprocess.run([*compiler, *options, generated, "-o", folder / "out.o"]).returncode:
            yield f"{source} does not compile for {target}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        found = [x for target in TARGETS for x in failures(target, Path(scratch) / target)]
    sys.exit("\n".join(found) or None)
