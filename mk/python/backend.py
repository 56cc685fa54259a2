"""Builds the Python package for pip (PEP 517): the library and the command by Cargo, packed with the Python sources.

    backend.py BUILT PLATFORM FOLDER

packs what has been built already, under a platform tag such as manylinux2014_x86_64.
"""

import base64
import hashlib
import io
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[2]
CRATE = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["package"]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NAME = f"{PROJECT['name']}-{CRATE['version']}"
SOURCES = (
    "Cargo.* LICENSE-* README.md pyproject.toml build.rs src/**/* benches/**/* mk/python/*.py bindings/python/forchup/*"
)


def metadata() -> bytes:
    fields = [
        ("Metadata-Version", "2.1"),
        ("Name", PROJECT["name"]),
        ("Version", CRATE["version"]),
        ("Summary", CRATE["description"]),
        ("License", CRATE["license"]),
        ("Requires-Python", PROJECT["requires-python"]),
        *(("Requires-Dist", needed) for needed in PROJECT["dependencies"]),
        ("Description-Content-Type", "text/markdown"),
    ]
    return (
        "".join(f"{key}: {value}\n" for key, value in fields).encode()
        + b"\n"
        + (ROOT / str(PROJECT["readme"])).read_bytes()
    )


def pack(built: Path, platform: str, folder: Path) -> str:
    """The package calls the C ABI, so one wheel serves every version of Python."""
    library = {"win": "forchup.dll", "mac": "libforchup.dylib"}.get(platform[:3], "libforchup.so")
    command, info = "forchup.exe" if platform.startswith("win") else "forchup", f"{NAME}.dist-info"
    sources = sorted(path for path in (ROOT / "bindings/python/forchup").iterdir() if path.suffix in (".py", ".typed"))
    files = {f"forchup/{path.name}": path.read_bytes() for path in [*sources, built / library]}
    files[f"{NAME}.data/scripts/{command}"] = (built / command).read_bytes()
    files |= {f"{info}/{path.name}": path.read_bytes() for path in sorted(ROOT.glob("LICENSE-*"))}
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: forchup\nRoot-Is-Purelib: false\nTag: py3-none-{platform}\n".encode()
    )
    marks = {name: base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode() for name, data in files.items()}
    record = "".join(f"{name},sha256={marks[name].rstrip('=')},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"{NAME}-py3-none-{platform}.whl"
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if Path(name).name in (library, command) else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    cargo = os.environ.get("CARGO", "cargo")
    if not shutil.which(cargo):
        raise SystemExit(f"building forchup needs Rust {CRATE['rust-version']} or later, and cargo is not on the PATH")
    target = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
    subprocess.run([cargo, "build", "--release", "--locked", "--target-dir", str(target)], cwd=ROOT, check=True)
    return pack(target / "release", sysconfig.get_platform().replace("-", "_").replace(".", "_"), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory) / f"{NAME}.tar.gz", "w:gz") as archive:
        for path in sorted(path for pattern in SOURCES.split() for path in ROOT.glob(pattern) if path.is_file()):
            archive.add(path, f"{NAME}/{path.relative_to(ROOT).as_posix()}")
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return f"{NAME}.tar.gz"


if __name__ == "__main__":
    print(Path(sys.argv[3]) / pack(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3])))
