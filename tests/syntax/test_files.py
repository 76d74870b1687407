import pytest

from onhat.errors import InputError
from onhat.syntax import MAX_BYTES, read_text

TEXT = "# é\nq² – 1\n"
UNICODE = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"), [("", "cp1252"), *((m, e) for m in ("", "\ufeff") for e in UNICODE)]
)
def test_every_way_of_saving_gives_the_same_text(tmp_path, mark, encoding, newline):
    path = tmp_path / "file"
    path.write_bytes((mark + TEXT.replace("\n", newline)).encode(encoding))
    assert read_text(path) == TEXT


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" " * (MAX_BYTES + 1), "over the limit"),
        (b"\x89PNG\r\n\x1a\n\0 and so on", "not a text file"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
    ids=["large", "binary", "truncated"],
)
def test_what_is_not_text_is_refused(tmp_path, data, message):
    path = tmp_path / "file"
    path.write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_text(path)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        read_text(tmp_path / "missing")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
