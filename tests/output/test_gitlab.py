import json

from tests.output.ci_runs import DIRECTION_LINE, FAILS, rendered, waived
from tests.support import TRIANGLE


def test_an_issue_and_its_waiver():
    failed, excused = (json.loads(rendered("gitlab", text))[0] for text in (TRIANGLE, waived("2999-01-01")))
    assert failed["location"] == {"path": "network.yaml", "lines": {"begin": DIRECTION_LINE}}
    assert (failed["check_name"], failed["severity"]) == (FAILS, "critical")
    assert (excused["check_name"], excused["severity"]) == (FAILS, "info")


def test_fingerprints_ignore_lines_values_language_and_the_working_folder(cli, write, tmp_path, monkeypatch):
    def fingerprints(*arguments):
        return [issue["fingerprint"] for issue in cli("audit", *arguments, "--format", "gitlab").json]

    (tmp_path / ".git").mkdir()
    before = fingerprints(write(TRIANGLE, "zone/network.yaml"))
    monkeypatch.chdir(write("\n\n" + TRIANGLE.replace("12h", "13h"), "zone/network.yaml").parent)
    assert fingerprints("network.yaml", "--lang", "ru") == before != []


def test_fingerprints_are_unique(cli, write):
    files = write(TRIANGLE, "a.yaml"), write(TRIANGLE, "b.yaml"), write("one: 1\ntwo: 2", "c.yaml")
    issues = cli("audit", *files, "--format", "gitlab").json
    assert len({issue["fingerprint"] for issue in issues}) == len(issues) > 6
