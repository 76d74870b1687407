"""The pytest plugin. Every pytest run loads it, so the provers load only when it meets a claim."""

from __future__ import annotations

from collections.abc import Generator
from pathlib import Path

import pytest

from onhat.discovery import is_claim_file
from onhat.provers.settings import Settings

PATTERNS = ["claims.py", "claims_*.py", "*_claims.py", "conjectures/*.py", "conjectures/*/*.py"]


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("onhat_files", "glob patterns of claim files", type="args", default=PATTERNS)
    add, usual = parser.getgroup("onhat", "claims about the ô_N models").addoption, Settings()
    add("--onhat-seed", type=int, default=usual.seed, help="seed of sampling and perturbing")
    add("--onhat-digits", type=int, default=usual.digits, help="precision of sampling")
    add("--onhat-timeout", type=float, default=usual.timeout, help="seconds for each claim")
    add("--onhat-deep", action="store_true", help="larger sizes, every perturbation")


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(
    file_path: Path, parent: pytest.Collector
) -> Generator[None, list[pytest.Collector], list[pytest.Collector]]:
    """A claim file has a matching name, or is named on the command line, and imports the claims."""
    others = yield
    patterns = parent.config.getini("onhat_files")
    chosen = parent.session.isinitpath(file_path) or any(map(file_path.match, patterns))
    if not (chosen and is_claim_file(file_path)):
        return others
    from onhat.audit.items import ClaimFile

    return [ClaimFile.from_parent(parent, path=file_path)]
