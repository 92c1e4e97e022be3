import pytest

import netcheck
from tests.support import TRIANGLE, audit

DIRECTION, LINK = "for_each: direction, ", "for_each: link, "
TABLE = "tables: {paths: {by: category, values: {1: 4, третья: 2}}}\n"


@pytest.fixture
def judge(write):
    def checks(rule, tables=""):
        pack = write(f"{tables}rules:\n  - {{id: mine, {rule}}}\n", "pack.yaml")
        return audit(TRIANGLE, rules=[pack], select=["mine"], hints=False).checks

    return checks


@pytest.mark.parametrize(
    ("rule", "statuses"),
    [
        (DIRECTION + "measure: independent_paths, at_least: 2", ["pass"]),
        (DIRECTION + "measure: independent_paths, at_most: 1", ["fail"]),
        (DIRECTION + "measure: independent_paths, one_of: [1, 3]", ["fail"]),
        (DIRECTION + "measure: independent_paths, at_least: {table: paths}", ["pass"]),
        (DIRECTION + "measure: kog, at_least: {table: kog-norms}", ["fail"]),
        (DIRECTION + "measure: kg, at_least: 99.99%", ["fail"]),
        (DIRECTION + "measure: downtime, at_most: 2 ч", ["pass"]),
        (DIRECTION + "where: {category: 1}, measure: kg, at_least: 1", ["not_applicable"]),
        (DIRECTION + "where: {type: [Зоновая, data]}, measure: kg, at_least: 1", ["fail"]),
        (LINK + "where: {id: l2}, measure: mttr, equals: 12h", ["not_applicable", "pass", "not_applicable"]),
        (LINK + "where: {medium: fibre}, measure: mttr, at_most: 1h", ["undeclared"] * 3),
        (LINK + "measure: length_km, at_most: 100", ["undeclared"] * 3),
        (LINK + "measure: mtbf, at_least: {measure: mttr}", ["pass"] * 3),
        ("for_each: node, measure: degree, at_least: 2", ["pass"] * 3),
        ("for_each: equipment, measure: mtbf, at_least: 5y", ["not_applicable"]),
        ("for_each: network, measure: endpoints, equals: protected", ["fail"]),
    ],
)
def test_statuses(judge, rule, statuses):
    assert [check.status for check in judge(rule, TABLE)] == statuses


def test_a_message_reaches_measures_and_nothing_else(judge):
    message = "{subject} {measured}/{required} {category} {subject.__class__} {0[0]} {measured!r} %s"
    (check,) = judge(DIRECTION + f"measure: independent_paths, at_least: 4, message: '{message}'")
    assert netcheck.say(check.message, "ru") == "main 2/4 3 {subject.__class__} {0[0]} {measured!r} %s"


@pytest.mark.parametrize(
    ("rule", "tables", "message"),
    [
        (DIRECTION + "measure: independant_paths, at_least: 4", "", "did you mean 'independent_paths'"),
        (DIRECTION + "measure: kg, at_least: {measure: kg}", "", "cannot be the norm"),
        (LINK + "measure: kg, at_least: {measure: mttr}", "", "cannot be the norm"),
        (LINK + "measure: kg, at_least: 1, section: link", "", "did you mean 'links'"),
        (LINK + "measure: kg, at_least: 1, part_of: recovery", "", "no rule 'recovery'"),
        (DIRECTION + "measure: connected, equals: {table: kg-norms}", "", "does not hold norms"),
        (DIRECTION + "measure: kg", "", "exactly one of"),
        (DIRECTION + "measure: kg, at_least: 0.9, at_most: 1", "", "exactly one of"),
        (DIRECTION + "measure: kg, at_least: 99.9", "", "99.9%"),
        (DIRECTION + "measure: kg, at_least: [1]", "", "one value"),
        (DIRECTION + "measure: category, at_least: 2", "", "not a number"),
        (DIRECTION + "measure: cut, equals: x", "", "no measure 'cut'"),
        (DIRECTION + "measure: kg, at_least: 1, where: {category: 4}", "", "'4' is not allowed"),
        (DIRECTION + "measure: kg, at_least: 1, where: {categroy: 1}", "", "did you mean 'category'"),
        (DIRECTION + "measure: kg, at_least: 1, message: '{__class__}'", "", "not a measure"),
        (DIRECTION + "measure: kg, at_least: {table: kg-norm}", "", "did you mean 'kg-norms'"),
        (
            DIRECTION + "measure: kg, at_least: {table: t}",
            "tables: {t: {by: kg, values: {1: 1}}}\n",
            "continuous",
        ),
        (DIRECTION + "measure: kg, at_least: 1", TABLE.replace("paths", "kg-norms"), "cannot replace"),
        ("for_each: directions, measure: kg, at_least: 1", "", "did you mean 'direction'"),
    ],
)
def test_mistakes_are_located(judge, rule, tables, message):
    with pytest.raises(netcheck.InputError, match=rf"pack\.yaml:\d+:\d+: .*{message}"):
        judge(rule, tables)


def test_a_pack_cannot_replace_a_rule_of_the_standard(write):
    pack = write("rules: [{id: survivability, for_each: direction, measure: kog, at_least: 0}]", "pack.yaml")
    with pytest.raises(netcheck.InputError, match="cannot replace"):
        audit(TRIANGLE, rules=[pack])
