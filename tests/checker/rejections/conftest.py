import json
import traceback
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import pytest

from onhat.checker import Rejected
from onhat.checker.certificate import read, verify


class Rejection(NamedTuple):
    reason: str
    lines: set[tuple[str, int]]
    """The file name and the line of each call that led to it."""


@pytest.fixture(scope="session")
def rejection(sealed):
    """Of a certificate, of the bytes of a file, or of a missing file for None.

    Each is checked once, and known again by its identity, so it must stand in a table.
    """
    known = {}

    def reject(content):
        if id(content) not in known:
            path = Path(folder, f"{len(known)}.json")
            if isinstance(content, dict):
                path.write_text(json.dumps(sealed(content)))
            elif content is not None:
                path.write_bytes(content)
            with pytest.raises(Rejected) as caught:
                verify(read(path))
            lines = {(Path(f.filename).name, f.lineno) for f in traceback.extract_tb(caught.tb)}
            known[id(content)] = Rejection(str(caught.value), lines)
        return known[id(content)]

    with TemporaryDirectory() as folder:
        yield reject
