"""Nodes and links, and what they refer to: equipment, threats and risk groups."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from netcheck.description.vocabulary import Laying, Medium
from netcheck.problems import BadValueError
from netcheck.reading.fields import (
    Amount,
    Degrees,
    Flag,
    Hours,
    Kilometres,
    Model,
    OneOrMany,
    PositiveHours,
    Share,
    Words,
    about,
    within,
)
from netcheck.text.wording import Text
from netcheck.units import HOURS_A_YEAR

_TWO_NODES = Text(
    "a link joins two nodes: write [first, second]", "линия соединяет два узла: [первый, второй]"
)
_LOOP = Text("a link cannot join a node to itself", "линия не может соединять узел с самим собой")


def _pair(given: object) -> object:
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise BadValueError(_TWO_NODES)
    return given


def _distinct(pair: tuple[str, str]) -> tuple[str, str]:
    if pair[0] == pair[1]:
        raise BadValueError(_LOOP)
    return pair


Id = Annotated[Words, about("A unique id: text, exactly as typed.", "Уникальный идентификатор, как набран.")]
Name = Annotated[Words | None, about("The name shown in reports.", "Наименование для отчётов.")]


class Figure(Model):
    """One way of giving K_g: the figure itself, or how often the thing fails and how long it is down."""

    availability: Share | None = about(
        "K_g itself, as 0.9999 or 99.99%.", "Коэффициент готовности: 0.9999 или 99.99%.", default=None
    )
    mtbf: PositiveHours | None = about(
        "Mean time between failures, as 7y or 61320h. Needs mttr.",
        "Средняя наработка на отказ: 7 лет или 61320 ч. Требует mttr.",
        default=None,
    )
    failures_per_hour: Amount | None = about(
        "Failure rate, 1 / mtbf. Needs mttr.", "Интенсивность отказов, 1/ч. Требует mttr.", default=None
    )
    mttr: Hours | None = about("Mean time to repair.", "Среднее время восстановления.", default=None)
    maintenance: Hours | None = about(
        "Time lost to maintenance in each mtbf.",
        "Простой на техническое обслуживание за время наработки на отказ.",
        default=None,
    )


class Equipment(Figure):
    """A type of equipment that nodes and links refer to."""

    name: Name = None
    counters: OneOrMany[Words] = about(
        "Threats that this equipment removes where it stands.",
        "Угрозы, которые это оборудование парирует там, где установлено.",
        default=(),
    )
    immunity: OneOrMany[Words] | None = about(
        "Standards of table 1 that its certificate confirms, as ГОСТ Р 51317.4.2.",
        "Стандарты таблицы 1, подтверждённые сертификатом или декларацией: ГОСТ Р 51317.4.2 и другие.",
        default=None,
    )


class Threat(Model):
    """A threat, counted as an imaginary device in series with the element."""

    name: Name = None
    occurs: Share = about("Probability that it occurs in a year.", "Вероятность возникновения за год.")
    succeeds: Share = about("Probability that it then succeeds.", "Вероятность реализации.", default=1.0)
    downtime: Annotated[Hours, within(0, HOURS_A_YEAR)] = about(
        "Downtime after it succeeds.", "Время простоя после реализации."
    )


class RiskGroup(Figure):
    """A trench, duct or bridge whose loss takes down every link in it. With no figure, its K_g is 1."""

    name: Name = None


class Equipped(Figure):
    equipment: OneOrMany[Words] = about(
        "Its equipment, all in series; name a type twice for two pieces.",
        "Оборудование, включённое последовательно; два экземпляра указывают дважды.",
        default=(),
    )
    threats: OneOrMany[Words] = about(
        "Threats that it faces.", "Угрозы, которым подвержен элемент.", default=()
    )


class NodeDefaults(Equipped):
    """Keys that a node takes unless it has its own."""

    transit: Flag = about(
        "A regenerator or splice: no channel ends here (5.33).",
        "Регенератор или муфта: каналы здесь не оканчиваются (п. 5.33).",
        default=False,
    )
    protection: Words | None = about(
        "The protection system that guards it.", "Система защиты этого узла.", default=None
    )


class Node(NodeDefaults):
    """A node of the network."""

    id: Id
    name: Name = None
    lat: Annotated[Degrees, within(-90, 90)] | None = about(
        "Latitude, degrees.", "Широта, градусы.", default=None
    )
    lon: Annotated[Degrees, within(-180, 360)] | None = about(
        "Longitude, degrees.", "Долгота, градусы.", default=None
    )


class LinkDefaults(Equipped):
    """Keys that a link takes unless it has its own."""

    cuts_per_100km_year: Amount | None = about(
        "Cuts a year on each 100 km. Needs length_km and mttr.",
        "Число повреждений на 100 км в год. Требует length_km и mttr.",
        default=None,
    )
    failures_per_km_hour: Amount | None = about(
        "Failures an hour on each km. Needs length_km and mttr.",
        "Интенсивность отказов на 1 км, 1/ч. Требует length_km и mttr.",
        default=None,
    )
    length_km: Kilometres | None = about("Length of the route, km.", "Длина трассы, км.", default=None)
    medium: Medium | None = about("Transmission medium.", "Среда распространения.", default=None)
    laying: Laying | None = about("How the cable is laid.", "Способ прокладки кабеля.", default=None)
    risk_groups: OneOrMany[Words] = about(
        "Risk groups that it lies in.", "Группы риска, в которые входит линия.", default=()
    )


class Link(LinkDefaults):
    """A link, which works both ways. Parallel links are normal."""

    id: Id
    name: Name = None
    between: Annotated[
        tuple[Words, ...],
        Field(min_length=2, max_length=2),
        BeforeValidator(_pair),
        AfterValidator(_distinct),
    ] = about("The two nodes that it joins.", "Два узла, которые соединяет линия.")


class Candidate(Link):
    """A link that `netcheck plan` may build."""

    cost: Amount = about("Its cost, in any one unit.", "Стоимость, в любых единых единицах.")
