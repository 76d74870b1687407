"""Options and output that several commands share."""

from __future__ import annotations

import argparse
import json
from typing import Any

from onhat.provers.settings import Settings


def add_settings(parser: argparse.ArgumentParser) -> None:
    usual = Settings()
    add = parser.add_argument
    add("--seed", type=int, default=usual.seed, help="of sampling and perturbing (%(default)s)")
    add("--digits", type=int, default=usual.digits, help="precision of sampling (%(default)s)")
    add(
        "--timeout",
        type=float,
        default=usual.timeout,
        metavar="SECONDS",
        help="for each claim (%(default)s)",
    )
    add("--deep", action="store_true", help="larger sizes, more examples, every perturbation")


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, and nothing else")


def settings(options: argparse.Namespace) -> Settings:
    return Settings(
        seed=options.seed, digits=options.digits, timeout=options.timeout, deep=options.deep
    )


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=1))
