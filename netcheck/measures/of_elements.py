"""Measures of nodes, links and equipment."""

import re
from collections.abc import Iterable

from netcheck.description import vocabulary
from netcheck.description.elements import Equipment, Figure, Link, Node
from netcheck.measures.facts import Facts
from netcheck.measures.kinds import COUNT, DURATION, FLAG, NUMBER, PROBABILITY, TEXT, choice
from netcheck.measures.readings import Reading
from netcheck.measures.registry import evidence, measure
from netcheck.measures.unavailability import element_down, failure_rate, figure_down, open_threats
from netcheck.text import terms

_STANDARD_NUMBER = re.compile(r"(?<![\d.])\d{5}(?:\.\d+)*")


@measure("node", TEXT, "id", "идентификатор", name="id")
@measure("link", TEXT, "id", "идентификатор", name="id")
def element_id(facts: Facts, element: Node | Link) -> str:
    return element.id


@measure("node", PROBABILITY, "availability K_g", "коэффициент готовности Кг")
@measure(
    "link", PROBABILITY, "availability K_g, risk groups aside", "коэффициент готовности Кг без групп риска"
)
def kg(facts: Facts, element: Node | Link) -> float:
    return 1 - element_down(element, facts.description)


@measure("equipment", PROBABILITY, "availability K_g", "коэффициент готовности Кг", name="kg")
def equipment_kg(facts: Facts, equipment: Equipment) -> float | None:
    down = figure_down(equipment)
    return None if down is None else 1 - down


@measure("node", DURATION, "mean time between failures", "средняя наработка на отказ")
@measure("link", DURATION, "mean time between failures", "средняя наработка на отказ")
@measure("equipment", DURATION, "mean time between failures", "средняя наработка на отказ")
def mtbf(facts: Facts, figure: Figure) -> float | None:
    rate = failure_rate(figure)
    return figure.mtbf or (None if rate is None else 1 / max(rate, 1e-30))


@measure("node", DURATION, "mean time to repair", "среднее время восстановления")
@measure("link", DURATION, "mean time to repair", "среднее время восстановления")
@measure("equipment", DURATION, "mean time to repair", "среднее время восстановления")
def mttr(facts: Facts, figure: Figure) -> float | None:
    return None if failure_rate(figure) is None else figure.mttr


@measure("node", COUNT, "number of threats not countered", "число непарированных угроз", name="open_threats")
@measure("link", COUNT, "number of threats not countered", "число непарированных угроз", name="open_threats")
def open_threat_count(facts: Facts, element: Node | Link) -> int:
    return len(open_threats(element, facts.description))


@measure("node", COUNT, "number of links", "число линий")
def degree(facts: Facts, node: Node) -> int:
    return len(facts.graph.adjacency[facts.topology.node_numbers[node.id]])


@measure("node", FLAG, "marked as transit", "транзитный узел")
def transit(facts: Facts, node: Node) -> bool:
    return node.transit


@measure("link", choice(vocabulary.MEDIA, terms.MEDIA), "transmission medium", "среда распространения")
def medium(facts: Facts, link: Link) -> str | None:
    return link.medium


@measure("link", choice(vocabulary.LAYINGS, terms.LAYINGS), "how the cable is laid", "способ прокладки")
def laying(facts: Facts, link: Link) -> str | None:
    return link.laying


@measure("link", NUMBER, "length, km", "длина, км")
def length_km(facts: Facts, link: Link) -> float | None:
    return link.length_km


@measure("link", COUNT, "number of risk groups", "число групп риска")
def risk_groups(facts: Facts, link: Link) -> int:
    return len(link.risk_groups)


@measure(
    "equipment", COUNT, "standards of table 1 not confirmed", "число неподтверждённых стандартов таблицы 1"
)
def missing_immunity(facts: Facts, equipment: Equipment) -> Reading | None:
    if equipment.immunity is None:
        return None
    missing = len(missing_standards(facts, equipment))
    # Silence on protected systems must not pass equipment that would fail if they were declared.
    unsaid = facts.description.network.protected_systems is None
    open_question = _unconfirmed(facts.parameters.protected_system_standards, equipment) if unsaid else ()
    return Reading.between(missing, missing + len(open_question), "undeclared")


@evidence("equipment", "standards of table 1 not confirmed", "неподтверждённые стандарты таблицы 1")
def missing_standards(facts: Facts, equipment: Equipment) -> tuple[str, ...]:
    required = facts.parameters.immunity_standards
    if facts.description.network.protected_systems:
        required += facts.parameters.protected_system_standards
    return _unconfirmed(required, equipment)


def _unconfirmed(required: Iterable[str], equipment: Equipment) -> tuple[str, ...]:
    """Standards are known by their numbers, so the prefix and the year may be written in any way."""
    declared = {number for name in equipment.immunity or () for number in _STANDARD_NUMBER.findall(name)}
    return tuple(name for name in required if declared.isdisjoint(_STANDARD_NUMBER.findall(name)))
