import pytest

from onhat.rmatrix.reading import read_file


@pytest.fixture
def examples(pytestconfig):
    return pytestconfig.rootpath / "examples" / "rmatrices"


@pytest.fixture
def read(tmp_path):
    """Save a text, and read it as a matrix file."""

    def read(text, spectral=None, variables=None, encoding="utf-8"):
        path = tmp_path / "matrix"
        path.write_bytes(text.encode(encoding))
        return read_file(path, spectral, variables)

    return read
