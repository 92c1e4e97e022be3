import pytest

from netcheck.cli import options
from tests.support import TRIANGLE

PACK = """rules:
  - {id: two-paths, for_each: direction, measure: independent_paths, at_least: 2}
"""


@pytest.fixture
def audit_with(cli, write, tmp_path):
    """Audits a description that lies two folders below its settings."""
    (tmp_path / ".git").mkdir()
    write(PACK, "packs/house.yaml")
    network = write(TRIANGLE, "zones/north/network.yaml")

    def run(settings, *flags, before=()):
        write(settings, ".netcheck.yaml")
        return cli(*before, "audit", network, "--format", "json", *flags)

    return run


def rules_of(outcome, index=0):
    return {check["rule"] for check in outcome.json["results"][index]["checks"]}


@pytest.mark.parametrize("pack", ["packs/house.yaml", r"packs\house.yaml", "[./packs/house.yaml]"])
def test_packs_are_found_from_the_settings_file(audit_with, pack):
    assert rules_of(audit_with(f"rules: {pack}\nselect: two-paths")) == {"two-paths"}


@pytest.mark.parametrize(
    ("settings", "flags", "expected"),
    [
        ("select: availability, survivability", [], {"availability", "survivability"}),
        ("select: [availability]", ["--select", "survivability"], {"survivability"}),
        ("ignore: [availability]", ["--select", "availability"], {"availability"}),
        ("select: [availability, survivability]", ["--ignore", "availability"], {"survivability"}),
        ("select: [availability, survivability]\nignore: availability", [], {"survivability"}),
        (
            "select: [availability, survivability]\nignore: availability",
            ["--ignore", "survivability"],
            {"availability"},
        ),
    ],
)
def test_flags_win_over_the_selection(audit_with, settings, flags, expected):
    assert rules_of(audit_with(settings, *flags)) == expected


def test_a_pack_on_the_command_line_keeps_the_projects_packs(audit_with, write):
    extra = write(PACK.replace("two-paths", "extra"), "extra.yaml")
    assert {"two-paths", "extra"} <= rules_of(audit_with("rules: packs/house.yaml", "--rules", extra))


def test_strictness(audit_with):
    settings = "strict: да\nselect: independent-paths"  # a triangle has two paths of the three
    assert audit_with(settings).status == 1
    assert audit_with(settings, "--no-strict").status == 0


def test_language_gives_way_to_the_flag_wherever_it_stands(audit_with):
    assert "требуется" in audit_with("lang: ru").out
    assert "требуется" not in audit_with("lang: ru", "--lang", "en").out
    assert "требуется" not in audit_with("lang: ru", before=["--lang", "en"]).out


def test_settings_language_is_none_unless_named(write, tmp_path):
    write("strict: true", ".netcheck.yaml")
    write("lang: EN", "english/.netcheck.yml")
    assert options.settings_language(tmp_path / "network.yaml") is None
    assert options.settings_language(tmp_path / "english/network.yaml") == "en"


def test_each_description_takes_its_nearest_settings_within_its_repository(cli, write):
    write("select: availability", ".netcheck.yaml")
    write("select: survivability", "own/.netcheck.yaml")
    write("gitdir: elsewhere", "repository/.git")
    files = [write(TRIANGLE, f"{folder}/network.yaml") for folder in ("plain", "own", "repository")]
    outcome = cli("audit", *files, "--format", "json")
    assert [rules_of(outcome, 0), rules_of(outcome, 1)] == [{"availability"}, {"survivability"}]
    assert outcome.json["results"][2]["switched_off"] == []


@pytest.mark.parametrize("settings", ["", "# nothing yet\n\n  # at all\n", "---\n"])
def test_empty_settings_change_nothing(audit_with, settings):
    assert audit_with(settings).json["results"][0]["switched_off"] == []


@pytest.mark.parametrize(
    ("settings", "told"),
    [
        ("strct: true", ".netcheck.yaml:1:1: unknown key 'strct'; did you mean 'strict'?"),
        ("lang: en\nignore: [availability, survivabilty]", ".netcheck.yaml:2:24: there is no rule"),
        ("rules: [missing.yaml]", ".netcheck.yaml:1:9: there is no rule pack"),
        ("lang: de", ".netcheck.yaml:1:7: lang: 'de' is not allowed"),
    ],
)
def test_mistakes_are_placed_in_the_settings(audit_with, settings, told):
    outcome = audit_with(settings)
    assert outcome.status == 2
    assert told in outcome.err


def test_two_settings_files_in_one_folder_are_refused(audit_with, write):
    write("strict: true", ".netcheck.yml")
    assert "keep one of them" in audit_with("strict: false").err


def test_settings_are_not_taken_for_a_description(cli, write):
    outcome = cli("audit", write("strict: true", ".netcheck.yaml"))
    assert outcome.status == 2
    assert "holds netcheck's settings, not a description" in outcome.err


def test_rules_and_explain_know_the_projects_packs(cli, write, tmp_path, monkeypatch):
    write(PACK, "house.yaml")
    write("rules: house.yaml\nlang: ru", ".netcheck.yaml")
    monkeypatch.chdir(tmp_path)
    assert "two-paths (ошибка)" in cli("rules").out
    assert "independent_paths" in cli("explain", "two-paths").out
