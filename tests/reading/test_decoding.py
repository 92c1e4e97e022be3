import unicodedata

import pytest

from netcheck.problems import InputError
from netcheck.reading.decoding import decode
from tests.support import FAILING, TRIANGLE

TEXTS = [
    TRIANGLE,
    TRIANGLE.upper(),
    TRIANGLE.lower(),
    "id: Тверь\n",
    "mttr: 12 ч\nmtbf: 1 год\n",
    "узел;Ржев\r\n",
]


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
@pytest.mark.parametrize("encoding", ["Windows-1251", "KOI8-R", "cp866", "UTF-16LE", "UTF-16BE"])
def test_an_unmarked_encoding_is_found_and_told(text, encoding):
    decoded = decode(text.encode(encoding), "file")
    assert decoded.text == text
    assert encoding in decoded.notice.render()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_unicode_needs_no_notice(encoding):
    text = FAILING.read_text(encoding="utf-8")
    decoded = decode(unicodedata.normalize("NFD", text).encode(encoding), "file")
    assert (decoded.text, decoded.notice) == (text, None)


def test_western_letters_are_not_made_russian():
    assert decode("name: München, Liège".encode("cp1252"), "file").text == "name: München, Liège"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a: Тверь\nb: ".encode() + "Ржев".encode("cp1251"), "file:2:4: .*mixes encodings"),
        ("a: b".encode("utf-16")[:-1], "file:1:4: .*cut"),
        (b"PK\x03\x04\x00\x00\x00\x00\x98\xff", "not a text file"),
    ],
)
def test_damaged_files_are_refused(content, message):
    with pytest.raises(InputError, match=message):
        decode(content, "file")
