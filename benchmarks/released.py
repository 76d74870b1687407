"""The source of the first release, to measure a speed-up against."""

from __future__ import annotations

import atexit
import compileall
import io
import os
import shutil
import subprocess
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from benchmarks.harness import ROOT

RELEASE = "d68c431"


@cache
def released() -> Path:
    """The checkout that ONHAT_RELEASED names, or else one from git. It runs on our libraries."""
    if given := os.environ.get("ONHAT_RELEASED"):
        if not Path(given, "onhat", "__main__.py").is_file():
            raise SystemExit(f"ONHAT_RELEASED must be a folder that holds onhat/, not {given}")
        compileall.compile_dir(Path(given, "onhat"), quiet=1)
        return Path(given)
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder)
    command = ["git", "archive", "--format=zip", RELEASE, "onhat", "conjectures"]
    archive = subprocess.run(command, check=True, stdout=subprocess.PIPE, cwd=ROOT).stdout
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    compileall.compile_dir(folder, quiet=1)
    return folder
