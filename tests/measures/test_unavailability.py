"""Each way of giving an element's K_g, against the formulas written out."""

import pytest

from tests.support import audit

CABLE = {"cuts_per_100km_year": 0.2, "mttr": "10h", "maintenance": "2h"}


@pytest.mark.parametrize(
    ("default", "own", "expected"),
    [
        ({}, {"mtbf": "7y", "mttr": "32h", "maintenance": "28h"}, 61320 / 61380),
        ({}, {"failures_per_hour": 1e-4, "mttr": 5}, 10000 / 10005),
        ({}, {"failures_per_km_hour": 1e-6, "length_km": 50, "mttr": 5}, 20000 / 20005),
        (CABLE, {"length_km": 100}, 43800 / 43812),
        (CABLE, {"length_km": 0}, 1),
        (CABLE, {"length_km": 100, "mttr": "4h"}, 43800 / 43806),
        (CABLE, {"availability": 0.9}, 0.9),
        (CABLE, {"mtbf": 100}, 100 / 112),
        (CABLE, {"mtbf": 100, "mttr": 1}, 100 / 101),
        ({"maintenance": 2}, {"mtbf": 100, "mttr": 1}, 100 / 103),
        ({"availability": 0.9}, {"mtbf": 100, "mttr": 1}, 100 / 101),
        ({"availability": 0.9}, {"equipment": ["modem", "modem"]}, 0.9 * 0.99**2),
        ({"equipment": ["modem"]}, {"availability": 0.9, "equipment": []}, 0.9),
        ({"threats": ["flood"]}, {"equipment": ["modem"]}, 0.99 * (1 - 0.5 * 0.4 * 48 / 8760)),
        ({"threats": ["flood"]}, {"equipment": ["pump"]}, 0.98),
        ({}, {"availability": 0.9, "risk_groups": ["duct", "plain"]}, 0.9 * 0.8),
    ],
)
def test_a_links_kg(default, own, expected):
    network = {
        "netcheck": 1,
        "network": {"type": "data", "damage": "low"},
        "equipment": {"modem": {"availability": 0.99}, "pump": {"availability": 0.98, "counters": ["flood"]}},
        "threats": {"flood": {"occurs": 0.5, "succeeds": 0.4, "downtime": "2d"}},
        "risk_groups": {"duct": {"mtbf": 80, "mttr": 20}, "plain": None},
        "defaults": {"node": {"availability": 1}, "link": default},
        "nodes": [{"id": "a"}, {"id": "b"}],
        "links": [{"id": "l", "between": ["a", "b"], **own}],
        "directions": [{"id": "main", "from": "a", "to": "b", "category": 3}],
    }
    assert audit(network, hints=False).directions[0].kg.value == pytest.approx(expected, abs=1e-14)
