"""Builds the wheel (PEP 517), with the jars that Maven makes from this checkout.

It uses the standard library alone, so that it also works in a new virtual environment with no package index.
The setting `jars` names a folder that already has sysrel-cli.jar and lib, and spares the Maven build.
"""
import base64
import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PROJECT = Path(__file__).resolve().parent.parent
CHECKOUT = PROJECT.parent
RUNTIME = "sysrel/_runtime"
TAG = "py3-none-any"

Settings = dict[str, str] | None


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    release = f"sysrel-{version()}"
    info = f"{release}.dist-info"
    scripts = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]["scripts"]
    entry_points = "[console_scripts]\n" + "".join(f"{name} = {target}\n" for name, target in scripts.items())
    files = package_files(config_settings) | {
        f"{info}/METADATA": metadata(),
        f"{info}/LICENSE": licence(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: sysrel\nRoot-Is-Purelib: true\nTag: {TAG}\n".encode(),
        f"{info}/entry_points.txt": entry_points.encode(),
    }
    record = "".join(f"{name},sha256={checksum(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"{release}-{TAG}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """It has the jars ready-made, since their sources are not part of it."""
    release = f"sysrel-{version()}"
    files = {f"src/{name}": content for name, content in package_files(config_settings).items()}
    files |= {name: (PROJECT / name).read_bytes() for name in ("pyproject.toml", "packaging/wheel_builder.py")}
    files |= {"PKG-INFO": metadata(), "LICENSE": licence()}
    with tarfile.open(Path(sdist_directory, f"{release}.tar.gz"), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{release}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{release}.tar.gz"


def is_sdist() -> bool:
    return (PROJECT / "PKG-INFO").exists()


def version() -> str:
    if is_sdist():
        return (PROJECT / "PKG-INFO").read_text("utf-8").partition("\nVersion: ")[2].split()[0]
    return ElementTree.parse(CHECKOUT / "pom.xml").findtext("{*}version", "").replace("-SNAPSHOT", ".dev0")


def licence() -> bytes:
    return ((PROJECT if is_sdist() else CHECKOUT) / "LICENSE").read_bytes()


def metadata() -> bytes:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = ["Metadata-Version: 2.1", f"Name: {project['name']}", f"Version: {version()}",
             f"Summary: {project['description']}", "License: Apache-2.0",
             f"Requires-Python: {project['requires-python']}"]
    return "\n".join(lines + [f"Requires-Dist: {need}" for need in project["dependencies"]] + [""]).encode()


def package_files(settings: Settings) -> dict[str, bytes]:
    files = read_folder(PROJECT / "src/sysrel", "sysrel")
    if not is_sdist():
        jars = Path(settings["jars"]) if settings and "jars" in settings else build_jars()
        files |= read_folder(jars / "lib", f"{RUNTIME}/lib")
        files |= read_folder(CHECKOUT / "cli/src/main/dist/bin", f"{RUNTIME}/bin")
        files[f"{RUNTIME}/sysrel-cli.jar"] = (jars / "sysrel-cli.jar").read_bytes()
    return files


def read_folder(folder: Path, name: str) -> dict[str, bytes]:
    return {f"{name}/{file.relative_to(folder).as_posix()}": file.read_bytes()
            for file in sorted(folder.rglob("*")) if file.is_file() and "__pycache__" not in file.parts}


def build_jars() -> Path:
    if not (os.environ.get("JAVA_HOME") or shutil.which("javac")):
        sys.exit("Building sysrel from its sources needs a JDK, 17 or later: put javac on the PATH, or set JAVA_HOME.")
    maven = shutil.which("mvn") or str(CHECKOUT / ("mvnw.cmd" if os.name == "nt" else "mvnw"))
    subprocess.run([maven, "--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip=true", "-Dno-archive",
                    "-Dservices.phase=none", "--projects", "cli", "--also-make", "package"],
                   cwd=CHECKOUT, stdin=subprocess.DEVNULL, check=True)
    return CHECKOUT / "cli/target"


def checksum(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
