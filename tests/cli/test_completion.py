import pytest

from netcheck.cli import main


@pytest.fixture
def complete(monkeypatch, capsys):
    def run(line, shell="bash"):
        monkeypatch.setenv("_NETCHECK_COMPLETE", f"complete_{shell}")
        monkeypatch.setenv("COMP_WORDS", line)
        monkeypatch.setenv("COMP_CWORD", str(line.count(" ")))
        monkeypatch.setenv("_TYPER_COMPLETE_ARGS", line)
        monkeypatch.setenv("_TYPER_COMPLETE_WORD_TO_COMPLETE", line.rpartition(" ")[2])
        monkeypatch.setenv("_TYPER_COMPLETE_FISH_ACTION", "get-args")
        with pytest.raises(SystemExit):
            main([])
        out, err = capsys.readouterr()
        assert err == ""
        return out

    return run


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("netcheck im", ["import"]),
        ("netcheck audit --format git", ["gitlab", "github"]),
        ("netcheck import --def", ["--defaults"]),
        ("netcheck explain surv", ["survivability"]),
        ("netcheck audit --select availability,surv", ["availability,survivability"]),
        ("netcheck audit --format nonsense --lang r", ["ru"]),
        ("netcheck audit net", []),  # the shell then offers files
    ],
)
def test_bash(complete, line, offered):
    assert complete(line).split() == offered


@pytest.mark.parametrize("shell", ["zsh", "fish", "powershell"])
def test_other_shells(complete, shell):
    assert "sarif" in complete("netcheck audit --format sa", shell)


def test_the_projects_own_rules_are_offered_unless_its_settings_are_broken(complete, write, monkeypatch):
    monkeypatch.chdir(write("rules: house.yaml", ".netcheck.yaml").parent)
    assert complete("netcheck explain surv").split() == ["survivability"]
    write("rules: [{id: survey, for_each: direction, measure: kg, at_least: 0.9}]", "house.yaml")
    assert complete("netcheck explain surv").split() == ["survivability", "survey"]
