import json
from pathlib import Path

import pytest

from onhat.checker.certificate import digest


@pytest.fixture(scope="session")
def format1():
    """Real certificates as the first release wrote them. They are never written again."""
    return Path(__file__).parent / "format1"


@pytest.fixture(scope="session")
def stored(format1):
    return lambda name: json.loads((format1 / f"{name}.json").read_text())


@pytest.fixture(scope="session")
def sealed():
    """Gives a certificate the right digest, so that only the mathematics can reject it."""

    def seal(certificate):
        content = json.loads(json.dumps(certificate))
        return content | {"digest": digest(content)}

    return seal
