"""`onhat verify`."""

from __future__ import annotations

import argparse
from pathlib import Path

from onhat.checker.command import check
from onhat.errors import InputError

EXAMPLES = """\
onhat verify reports/certificates
onhat verify reports/certificates/1.16.*.json
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", type=Path, metavar="PATH", help="a certificate, or a folder"
    )


def run(options: argparse.Namespace) -> int:
    for path in options.paths:
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
    return max([check(path) for path in options.paths])
