"""Measures of protection systems, and of what threats cost a direction."""

from typing import TYPE_CHECKING

from netcheck.connectivity.answers import Probability
from netcheck.description.protection import ProtectionSystem
from netcheck.measures.facts import DirectionFacts, Facts
from netcheck.measures.kinds import DURATION, FLAG, PROBABILITY, SHARE, choice
from netcheck.measures.readings import NOT_APPLICABLE, Reading
from netcheck.measures.registry import evidence, measure
from netcheck.measures.unavailability import assessed
from netcheck.reading.values import Vocabulary
from netcheck.text.wording import Text, Wording

if TYPE_CHECKING:
    from netcheck.measures.outcomes import DirectionThreats

ACCURACIES = {
    "holds": Text(
        "the estimate holds: attacks are rare beside hidden failures",
        "оценка применима: атаки редки по сравнению со скрытыми отказами",
    ),
    "cautious": Text(
        "the estimate is cautious: attacks are frequent beside hidden failures, so the true time is longer",
        "оценка дана с запасом: атаки часты по сравнению со скрытыми отказами, истинная наработка больше",
    ),
    "optimistic": Text(
        "the model restarts the wait for an attack in every cycle, which flatters these times; "
        "netcheck judges by attacks that keep their own pace",
        "модель в каждом цикле заново отсчитывает время до атаки и здесь завышает наработку; "
        "netcheck судит по атакам, идущим в своём темпе",
    ),
}
_ACCURACY = choice(Vocabulary(dict.fromkeys(ACCURACIES, ())), ACCURACIES)
_WHOLE_HOURS = Text("{hours} h", "{hours} ч")


@measure("protection", DURATION, "mean time to a breach", "средняя наработка до аварии")
def time_to_breach(facts: Facts, system: ProtectionSystem) -> float:
    return assessed(system).judged_time_to_breach_h


@measure("protection", DURATION, "the least time to a breach, as declared", "заданная наработка до аварии")
def min_time_to_breach(facts: Facts, system: ProtectionSystem) -> float | None:
    return system.min_time_to_breach


@measure("protection", SHARE, "probability of a breach within a year", "вероятность аварии в течение года")
def breach_within_year(facts: Facts, system: ProtectionSystem) -> float:
    return assessed(system).breach_within_year


@measure("protection", SHARE, "the greatest share of time unprotected", "наибольшая доля времени без защиты")
def unprotected_share(facts: Facts, system: ProtectionSystem) -> float:
    return max(subsystem.unprotected_share for subsystem in assessed(system).subsystems)


@measure("protection", _ACCURACY, "how far the estimate holds", "применимость оценки")
def breach_accuracy(facts: Facts, system: ProtectionSystem) -> str:
    return assessed(system).accuracy


@measure("protection", FLAG, "more frequent inspections are enough", "достаточно более частых профилактик")
def inspections_can_mend(facts: Facts, system: ProtectionSystem) -> bool:
    return longest_inspection_interval(facts, system) is not None


@evidence(
    "protection", "the longest inspection interval that passes", "наибольший допустимый период профилактик"
)
def longest_inspection_interval(facts: Facts, system: ProtectionSystem) -> Wording | None:
    from netcheck.protection.breaches import longest_interval

    # In hours whatever its size: rounded to years it could be one that does not pass.
    hours = longest_interval(system)
    return None if hours is None else _WHOLE_HOURS(hours=hours)


@evidence(
    "protection", "the subsystem that lets most attacks through", "подсистема, пропускающая больше всего атак"
)
def weakest_subsystem(facts: Facts, system: ProtectionSystem) -> str:
    return max(assessed(system).subsystems, key=lambda found: found.unprotected_share * found.attack_share).id


def _threats(found: DirectionFacts) -> "DirectionThreats":
    from netcheck.measures.threats import direction_threats

    return direction_threats(found)


@measure("direction", PROBABILITY, "K_g without threats or countermeasures", "Кг без угроз и средств защиты")
def kg_without_threats(facts: Facts, found: DirectionFacts) -> Probability | Reading:
    return _threats(found).without_threats if facts.has_threats else NOT_APPLICABLE


@measure(
    "direction", PROBABILITY, "K_g with threats and no countermeasures", "Кг с угрозами без средств защиты"
)
def kg_without_countermeasures(facts: Facts, found: DirectionFacts) -> Probability | Reading:
    return _threats(found).with_threats if facts.has_threats else NOT_APPLICABLE


@evidence(
    "direction", "the open threat that costs most K_g", "непарированная угроза, сильнее всех снижающая Кг"
)
def costliest_threat(facts: Facts, found: DirectionFacts) -> str | None:
    cost = _threats(found).costliest if facts.has_threats else None
    return cost.id if cost and cost.remaining else None
