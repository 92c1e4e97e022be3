"""Every message exists in both languages, with the same placeholders."""

import ast
import re

import yaml

from netcheck.text.wording import PLACEHOLDER
from tests.support import ROOT


def pairs_in_source():
    for path in sorted((ROOT / "netcheck").rglob("*.py")):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("Text", "tr", "about"):
                texts = [argument.value for argument in call.args if isinstance(argument, ast.Constant)]
                if len(texts) == 2:
                    yield tuple(texts)


def pairs_in(data):
    if isinstance(data, dict) and data.keys() & {"en", "ru"}:
        yield data["en"], data["ru"]
    elif isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            yield from pairs_in(part)


def test_both_languages_agree():
    packs = [yaml.safe_load(path.read_text(encoding="utf-8")) for path in (ROOT / "rules").glob("*.yaml")]
    pairs = [*pairs_in_source(), *pairs_in(packs)]
    assert len(pairs) > 300
    for english, russian in pairs:
        assert set(PLACEHOLDER.findall(english)) == set(PLACEHOLDER.findall(russian)), english
        if len(re.findall("[a-z]{3,}", PLACEHOLDER.sub("", english))) > 4:
            assert re.search("[а-я]", russian), english
