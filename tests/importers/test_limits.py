import pytest

from netcheck.reading import limits


@pytest.mark.parametrize(
    "text",
    [
        "from;to\n" + "x;w\n" * 30,
        "from;to\n" + "".join(f"x{serial};w{serial}\n" for serial in range(10)),
        "graph [" + " node [ id 1 ]" * 30 + "]",
        "<graphml><graph>" + "<node/>" * 30,
        "[" + "{}," * 30 + "{}]",
    ],
    ids=["rows", "nodes of links", "gml", "graphml", "json"],
)
def test_too_many_elements(bare_import, write, monkeypatch, text):
    monkeypatch.setattr(limits, "ELEMENTS", 20)
    monkeypatch.setattr(limits, "PUNCTUATION", 20)
    assert "more than 20" in bare_import(write(text, "source")).err
