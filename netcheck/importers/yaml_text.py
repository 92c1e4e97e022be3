"""Values as YAML that netcheck, editors and other parsers all read alike. PyYAML cannot write comments."""

import re
from collections.abc import Callable

from netcheck.importers.inventory import Bare, Gap, Value
from netcheck.text.safety import printable

_PLAIN = re.compile(r"[^\W\d_][\w./+-]*+(?: [\w./+-]++)*+|[0-9]+(?:\.[0-9]+)?(?:h|y|min)")
_RESERVED = frozenset({"y", "n", "yes", "no", "on", "off", "true", "false", "null"})


def scalar(text: str) -> str:
    if isinstance(text, Bare) or (_PLAIN.fullmatch(text) and text.lower() not in _RESERVED):
        return text
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + printable(escaped).replace("\ufeff", "\\ufeff") + '"'


def flow(value: Value, fill: Callable[[str], str], key: str = "") -> str:
    """On one line. `fill` gives the text of a gap, by its key."""
    if isinstance(value, Gap):
        return fill(key)
    if isinstance(value, list):
        return "[" + ", ".join(flow(item, fill) for item in value) + "]"
    if isinstance(value, dict):
        return (
            "{" + ", ".join(f"{scalar(name)}: {flow(item, fill, name)}" for name, item in value.items()) + "}"
        )
    return scalar(value)
