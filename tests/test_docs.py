"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import re
import shlex
import shutil

import pytest

import netcheck
from docs.generate import pages
from tests.support import FIXTURES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def examples(language, beginning=""):
    found = [
        (page, block) for page in PAGES for block in blocks(page, language) if block.startswith(beginning)
    ]
    return [pytest.param(block, id=page.name) for page, block in found]


@pytest.mark.parametrize("name", pages())
def test_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8") == pages()[name], "run: python docs/generate.py"


@pytest.mark.parametrize("description", examples("yaml", "netcheck: 1"))
def test_descriptions_can_be_audited(description):
    assert netcheck.audit(netcheck.loads(description), hints=False).checks


@pytest.mark.parametrize("program", examples("python"))
def test_programs_run(program, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(program, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", ["README.md", "docs/getting-started.md", "docs/getting-started.ru.md"])
def test_a_newcomers_commands_run_in_order(name, cli, tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)
    lines = [line for block in blocks(ROOT / name, "sh") for line in block.splitlines()]
    commands = [
        found[1] for line in lines if (found := re.match(r"(?:python bootstrap.py )?netcheck (.*)", line))
    ]
    assert commands
    for command in commands:
        outcome = cli(*shlex.split(command, comments=True))
        assert outcome.status in (0, 1), (command, outcome.err)
