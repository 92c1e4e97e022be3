"""Data as YAML or JSON on one line, such that any reader takes an id for text."""

import json
import re
from decimal import Decimal

from netcheck.amending.syntax import Data, Plain

_WORD = re.compile(r"[^\W\d][\w.-]*( [\w.-]+)*")
_NOT_TEXT = frozenset({"null", "true", "false", "yes", "no", "on", "off", "y", "n"})
_SAFE_IN_BRACES = re.compile(r"[^,\[\]{}:#?\n]+")
_JSON_LITERAL = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null")
# JSON leaves these as they are, but YAML takes them for line ends or refuses them.
_RAW_IN_JSON = re.compile("[\x7f-\x9f\u2028\u2029\ufeff]")


def inline(data: Data, as_json: bool) -> str:
    match data:
        case dict():
            pairs = (f"{inline(key, as_json)}: {inline(value, as_json)}" for key, value in data.items())
            return "{" + ", ".join(pairs) + "}"
        case list():
            return "[" + ", ".join(inline(item, as_json) for item in data) + "]"
        case str():
            return data if _needs_no_quotes(data, as_json) else _quoted(data)
        case bool():
            return json.dumps(data)
        case _:
            return format(Decimal(repr(data)), "f").removesuffix(".0")


def _needs_no_quotes(text: str, as_json: bool) -> bool:
    if isinstance(text, Plain):
        return bool((_JSON_LITERAL if as_json else _SAFE_IN_BRACES).fullmatch(text))
    return not as_json and bool(_WORD.fullmatch(text)) and text.lower() not in _NOT_TEXT


def _quoted(text: str) -> str:
    return _RAW_IN_JSON.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(text, ensure_ascii=False))
