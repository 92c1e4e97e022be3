"""The headers by which columns and attributes are known."""

from collections.abc import Sequence

from netcheck.importers.inventory import Kind, Renames
from netcheck.reading.tables import Column, Layout, parse_renames
from netcheck.reading.tables.durations import LONG_TIME_UNITS, TIME_UNITS

METRES = ("m", "metres", "meters", "м", "метров", "метры", "в метрах")
_DEGREES = ("°", "deg", "град", "градусы")


def _column(name: str, synonyms: str, units: tuple[str, ...] = ()) -> Column:
    return Column(name, tuple(synonyms.split("; ")), units)


def _end(name: str, synonyms: str, marks: str) -> Column:
    nouns = ("node", "site", "end", "side", "point", "узел", "пункт", "точка", "станция", "сторона", "конец")
    marked = [
        header for noun in nouns for mark in marks.split() for header in (f"{noun} {mark}", f"{mark} {noun}")
    ]
    return Column(name, (*synonyms.split("; "), *marked))


def _id(english: str, russian: str) -> Column:
    words = ("id", "код", "ид", "идентификатор", "обозначение")
    return Column("id", ("code", f"{english} id", *words, *(f"{word} {russian}" for word in words)))


def _name(english: str, russian: str) -> Column:
    words = ("наименование", "название", "имя")
    return Column(
        "name", ("label", "title", f"{english} name", *words, *(f"{word} {russian}" for word in words))
    )


_NUMBER = _column("number", "№; № п/п; п/п; номер; no; n; #")
_FROM = _end(
    "from",
    "source; source id; from id; src; start; a; откуда; от; из; начало; источник",
    "a 1 from source начальный от",
)
_TO = _end(
    "to",
    "target; target id; to id; dst; destination; end; b; z; б; куда; до; конец; назначение",
    "b z б 2 to target конечный до",
)
_TYPE = _column("type", "network type; тип сети")
_DAMAGE = _column("damage", "ущерб; уровень ущерба; степень ущерба")
_FIGURES = (
    _column(
        "availability", "kg; кг; готовность; коэффициент готовности; коэф готовности; доступность", ("%",)
    ),
    _column(
        "mtbf",
        "наработка; наработка на отказ; средняя наработка на отказ; время наработки на отказ",
        LONG_TIME_UNITS,
    ),
    _column(
        "mttr",
        "repair time; восстановление; время восстановления; среднее время восстановления; тв",
        TIME_UNITS,
    ),
    _column("maintenance", "обслуживание; время обслуживания; техническое обслуживание", TIME_UNITS),
    _column("failures_per_hour", "failure rate; интенсивность отказов", ("1/h", "1/ч")),
    _column("equipment", "оборудование; тип оборудования"),
    _column("threats", "угрозы"),
)

NODE_VALUES = (
    _column("lat", "latitude; широта", _DEGREES),
    _column("lon", "longitude; lng; long; долгота", _DEGREES),
    _column("transit", "транзит; транзитный; транзитный узел"),
    *_FIGURES,
)
LINK_VALUES = (
    _column(
        "length_km",
        "length; km; км; distance; dist; длина; длина линии; длина трассы; протяжённость; расстояние",
        ("km", "in km", "км", "в км", *METRES),
    ),
    _column("medium", "media; среда; среда передачи; среда распространения; тип линии"),
    _column("laying", "прокладка; способ прокладки; тип прокладки"),
    _column("risk_groups", "risk group; srlg; группы риска; группа риска"),
    _column(
        "cuts_per_100km_year",
        "cuts per 100 km a year; повреждений на 100 км в год; обрывов на 100 км в год; плотность повреждений",
    ),
    _column("failures_per_km_hour", "отказов на км в час; интенсивность отказов на км"),
    *_FIGURES,
)
_DIRECTION_VALUES = (
    _column("category", "категория; категория потребителя; категория спецпотребителя"),
    _column("rerouting", "перераспределение; перераспределение каналов"),
    _column("max_rank", "rank; ранг; максимальный ранг"),
    _TYPE,
    _DAMAGE,
)

LAYOUTS: dict[Kind, Layout] = {
    "link": Layout(
        (
            _id("link", "линии"),
            _column("link", "circuit; линия; линия связи; участок"),
            _name("link", "линии"),
            _NUMBER,
            _FROM,
            _TO,
            *LINK_VALUES,
        ),
        required=("from", "to"),
    ),
    "direction": Layout(
        (
            _id("direction", "направления"),
            _column("direction", "направление; направление связи"),
            _name("direction", "направления"),
            _NUMBER,
            _FROM,
            _TO,
            *_DIRECTION_VALUES,
        ),
        required=("from", "to"),
    ),
    "node": Layout(
        (
            _id("node", "узла"),
            _column("node", "site; узел; узел связи; площадка; станция; пункт"),
            _name("node", "узла"),
            _NUMBER,
            *NODE_VALUES,
        ),
        required=(),
    ),
    "network": Layout(
        (_name("network", "сети"), _TYPE, _DAMAGE, _column("operator", "оператор; оператор связи")),
        required=("type", "damage"),
    ),
}


def renames_by_kind(given: Sequence[str]) -> Renames:
    """`--column from=HEADER` holds for every table, and `--column link.from=HEADER` for one kind."""
    general = [typed for typed in given if not typed.startswith(tuple(f"{kind}." for kind in LAYOUTS))]
    shared = parse_renames(general, *LAYOUTS.values())
    return {
        kind: shared
        | parse_renames([typed.partition(".")[2] for typed in given if typed.startswith(f"{kind}.")], layout)
        for kind, layout in LAYOUTS.items()
    }
