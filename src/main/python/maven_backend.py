"""Lets pip install from a clone or a git URL, by having Maven build the wheel."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from pathlib import Path


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building Weir needs Maven 3.8 or later and a JDK 17; mvn was not found.")
    pom = Path(__file__).resolve().parents[3] / "pom.xml"
    with tempfile.TemporaryDirectory() as build:
        options = [
            "-Dlint.skip",
            "-Dmaven.test.skip",
            "-Dweir.publish=false",
            f"-Dweir.build={build}",
        ]
        subprocess.run([maven, "--batch-mode", "--file", pom, *options, "package"], check=True)
        (wheel,) = Path(build).glob("weir-*.whl")
        shutil.copy(wheel, wheel_directory)
    return wheel.name
