"""What several test modules share."""

import json
from pathlib import Path
from typing import NamedTuple

import netcheck

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"
FAILING = FIXTURES / "regional-failing.netcheck.yaml"
PASSING = FIXTURES / "regional-passing.netcheck.yaml"
TRIANGLE = (FIXTURES / "triangle.yaml").read_text(encoding="utf-8")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def text(self):
        """Standard output without its line breaks."""
        return " ".join(self.out.split())


def audit(description, **options):
    """Audits YAML text, or plain data."""
    text = description if isinstance(description, str) else json.dumps(description, ensure_ascii=False)
    return netcheck.audit(netcheck.loads(text), **options)


def check_of(result, rule, subject=None):
    (found,) = [check for check in result.checks if check.rule == rule and subject in (None, check.subject)]
    return found
