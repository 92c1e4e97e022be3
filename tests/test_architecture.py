"""The layers are read from the table in docs/architecture.md, so that page cannot go stale."""

import ast
import re

from tests.support import ROOT

PACKAGE = ROOT / "netcheck"


def layers():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    table = page[page.index("| Place |") : page.index("## Changing it")]
    cells = re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
    return {name: depth for depth, cell in enumerate(cells) for name in re.findall(r"`(\w+)", cell)}


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("netcheck"):
            inner = node.module.split(".")[1:2]
            yield from inner or (alias.name for alias in node.names)


def test_imports_run_one_way():
    depth = layers()
    upward = [
        (str(path.relative_to(ROOT)), other)
        for path in sorted(PACKAGE.rglob("*.py"))
        if not (part := path.relative_to(PACKAGE).parts[0].removesuffix(".py")).startswith("__")
        for other in imported_parts(path)
        if other != part and depth[other] <= depth[part]
    ]
    assert upward == []
