"""Writes the bindings, their references and the test of bad pointers from include/forchup.h.

    python3 bindings/generate [--check]

With --check nothing is written, and the exit status says whether a file is stale.
"""

import sys
from pathlib import Path

import bad_pointers
import cpp
import csharp
import fortran
import header
import names
import python
import reference

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
OUTPUTS = {
    "include/forchup.hpp": cpp.parts,
    "bindings/fortran/forchup.f90": fortran.parts,
    "bindings/csharp/Forchup.cs": csharp.parts,
    "bindings/python/forchup/_c.py": python.parts,
    "docs/cpp-reference.md": names.of_cpp,
    "docs/fortran-reference.md": names.of_fortran,
    "docs/csharp-reference.md": names.of_csharp,
    "docs/python-reference.md": names.of_python,
    "docs/c-reference.md": reference.parts,
    "tests/c/bad_pointers.c": bad_pointers.parts,
}


def main() -> int:
    api = header.parse((ROOT / "include/forchup.h").read_text(encoding="utf-8"))
    stale = []
    for name, parts in OUTPUTS.items():
        path = ROOT / name
        text = (HERE / "templates" / f"{path.name}.in").read_text(encoding="utf-8")
        for key, lines in parts(api).items():
            text = text.replace(f"@{key}@", "\n".join(line.rstrip() for line in lines).strip("\n"))
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            stale.append(name)
            if "--check" not in sys.argv:
                path.write_text(text, encoding="utf-8", newline="\n")
    if stale and "--check" in sys.argv:
        print(f"behind the header; run `make header`: {', '.join(stale)}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
