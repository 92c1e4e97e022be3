"""Measures of the whole network."""

import math

from netcheck.connectivity.answers import Probability
from netcheck.connectivity.graph import Ends
from netcheck.description import vocabulary
from netcheck.description.declarations import Waiver
from netcheck.description.model import Network
from netcheck.measures.facts import Facts
from netcheck.measures.kinds import COUNT, FLAG, PROBABILITY, Kind, choice
from netcheck.measures.readings import NOT_APPLICABLE, Reading
from netcheck.measures.registry import evidence, measure
from netcheck.measures.topology import Element
from netcheck.measures.weak_points import weakest_cut_between
from netcheck.text import terms
from netcheck.text.wording import Wording

_ENDPOINTS: Kind = choice(vocabulary.ENDPOINT_READINGS, terms.ENDPOINT_READINGS)
_TRANSIT_NODES: Kind = choice(vocabulary.TRANSIT_READINGS, terms.TRANSIT_READINGS)


@measure("network", choice(vocabulary.NETWORK_TYPES, terms.NETWORK_TYPES), "network type", "тип сети", "type")
def network_type(facts: Facts, network: Network) -> str:
    return network.type


@measure("network", choice(vocabulary.DAMAGE_LEVELS, terms.DAMAGE_LEVELS), "damage level", "уровень ущерба")
def damage(facts: Facts, network: Network) -> str:
    return network.damage


@measure("network", _ENDPOINTS, "the reading of end nodes", "трактовка оконечных узлов")
def endpoints(facts: Facts, network: Network) -> str:
    return facts.description.method.endpoints


@measure("network", _TRANSIT_NODES, "the reading of transit nodes", "трактовка транзитных узлов")
def transit_nodes(facts: Facts, network: Network) -> str:
    return facts.description.method.transit_nodes


@measure("network", PROBABILITY, "K_g of the worst pair of nodes", "Кг наихудшей пары узлов")
def worst_pair_kg(facts: Facts, network: Network) -> Probability | Reading:
    return facts.worst_pair.probability if facts.worst_pair else NOT_APPLICABLE


@measure(
    "network",
    PROBABILITY,
    "the most K_g that the worst pair's own nodes allow",
    "предел Кг из-за самих узлов наихудшей пары",
)
def worst_pair_ceiling(facts: Facts, network: Network) -> float | Reading:
    pair = facts.worst_pair
    return math.prod(1 - facts.down[node] for node in pair.between) if pair else NOT_APPLICABLE


@evidence("network", "the worst pair of nodes", "наихудшая пара узлов")
def worst_pair(facts: Facts, network: Network) -> tuple[Element, ...]:
    return facts.topology.elements(facts.worst_pair.between if facts.worst_pair else ())


@evidence(
    "network", "the worst pair's cut that is down most often", "сечение наихудшей пары с наибольшим простоем"
)
def worst_pair_cut(facts: Facts, network: Network) -> tuple[Element, ...]:
    if facts.worst_pair is None:
        return ()
    first, second = facts.worst_pair.between
    return weakest_cut_between(facts, Ends((first,), (second,), facts.description.method.max_rank))


@measure("network", FLAG, "a direction of category 1 to 3 exists", "наличие основных направлений связи")
def has_main_directions(facts: Facts, network: Network) -> bool:
    return any(direction.is_main for direction in facts.description.directions)


@measure(
    "network", FLAG, "mutual backup with another operator", "взаимное резервирование с другим оператором"
)
def mutual_backup(facts: Facts, network: Network) -> bool | None:
    declared = facts.description.interconnections
    return None if declared is None else any(partner.mutual_backup for partner in declared)


@measure("network", COUNT, "number of transmission media", "число сред распространения")
def media_count(facts: Facts, network: Network) -> Reading:
    media = _working_media(facts)
    declared = len(set(media) - {None})
    return Reading.between(declared, min(len(terms.MEDIA), declared + media.count(None)), "undeclared")


@evidence("network", "the media in use", "применяемые среды распространения")
def media(facts: Facts, network: Network) -> Wording:
    used = set(_working_media(facts))
    return tuple(term for medium, term in terms.MEDIA.items() if medium in used)


@evidence("network", "links with no medium declared", "линии без указанной среды")
def links_without_medium(facts: Facts, network: Network) -> tuple[Element, ...]:
    links = [number for number, link in enumerate(facts.description.links) if link.medium is None]
    return facts.topology.elements(map(facts.graph.link_element, links))


@measure("waiver", FLAG, "the waiver covers a failure", "отступление относится к невыполненной проверке")
def waiver_needed(facts: Facts, waiver: Waiver) -> bool | Reading:
    needed = facts.waiver_needed.get((waiver.rule, waiver.subject), False)
    return NOT_APPLICABLE if needed is None else needed


def _working_media(facts: Facts) -> list[str | None]:
    links = enumerate(facts.description.links)
    return [link.medium for number, link in links if facts.graph.link_element(number) not in facts.failed]
