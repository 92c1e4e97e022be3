"""The inputs: what the network is, its drawing and its directions. Its elements are in `elements`."""

from netcheck.report import phrases
from netcheck.report.composer import Composer, Header
from netcheck.report.dossier import Dossier
from netcheck.report.drawing import scenes
from netcheck.report.drawing.network_map import Scene, draw_map
from netcheck.report.sections import elements
from netcheck.text import terms
from netcheck.text.wording import Text, Wording

_TITLE = Text("Inputs", "Исходные данные")
_NETWORK = Text("The network and its directions", "Сеть и направления связи")
_FACTS = Text(
    "Type of network: {type}. Nodes: {nodes}; links: {links}; risk groups: {groups}. Figure {figure} shows "
    "the network.",
    "Тип сети — {type}. Узлов связи — {nodes}, линий связи — {links}, групп риска — {groups}. Схема сети "
    "приведена на рисунке {figure}.",
)
_BY_PLACE = Text(
    "Nodes stand by their coordinates, not to scale; lines do not follow the real routes.",
    "Узлы размещены по координатам, без соблюдения масштаба; линии не повторяют действительные трассы.",
)
_AMONG_NEIGHBOURS = Text(
    "Nodes without coordinates stand among their neighbours.",
    "Узлы без координат размещены рядом с соседними.",
)
_SCHEMATIC = Text("Where nodes stand has no meaning.", "Расположение узлов условное.")
_IN_PART = Text(
    "As the network is large, only the directions' independent paths and cuts are drawn in full.",
    "Сеть велика, поэтому на схеме выделены только независимые пути и сечения направлений связи.",
)
_FEW_NAMED = Text(
    "Only attachment nodes and single points of failure are marked.",
    "Обозначены только узлы привязки и единые точки отказа.",
)
_SINGLE_POINTS = Text(
    "A single point of failure is an element whose loss alone breaks a direction, or the worst pair of "
    "nodes, between its ends.",
    "Единой точкой отказа назван элемент, отказ которого сам по себе прерывает направление связи или связь "
    "наихудшей пары узлов между их концами.",
)
_MAP = Text("The network", "Схема сети связи")
_DIRECTIONS = Text("Table {table} lists the directions.", "Направления связи перечислены в таблице {table}.")
_DIRECTIONS_CAPTION = Text("Directions", "Направления связи")
_DIRECTION_HEADERS = (
    phrases.DIRECTION,
    Header(Text("Id", "Обозначение"), 15),
    Header(Text("Attachment nodes at one end", "Узлы привязки начала"), 21),
    Header(Text("At the other end", "Узлы привязки конца"), 21),
    Header(Text("Category", "Категория"), 13, centred=True),
)


def write(page: Composer, dossier: Dossier) -> None:
    page.section(_TITLE)
    page.subsection(_NETWORK)
    scene = scenes.whole_network(dossier)
    page.text(*_overview(dossier, scene, page.next_figure))
    page.figure(_MAP, draw_map(dossier, scene, page.language))
    _write_directions(page, dossier)
    elements.write(page, dossier)


def _overview(dossier: Dossier, scene: Scene, figure: int) -> list[Wording]:
    graph, layout = dossier.graph, dossier.layout
    kind = terms.NETWORK_TYPES[dossier.description.network.type]
    remarks = {
        _BY_PLACE: layout.geographic,
        _AMONG_NEIGHBOURS: layout.geographic and not layout.all_located,
        _SCHEMATIC: not layout.geographic,
        _IN_PART: len(scene.links) < len(graph.links),
        _FEW_NAMED: not scene.detailed,
        _SINGLE_POINTS: bool(dossier.single_points),
    }
    return [
        _FACTS(
            type=kind, nodes=graph.node_count, links=len(graph.links), groups=graph.group_count, figure=figure
        ),
        *(text for text, applies in remarks.items() if applies),
    ]


def _write_directions(page: Composer, dossier: Dossier) -> None:
    rows = [
        (
            dossier.direction_name(name),
            name,
            tuple(dossier.names[node] for node in found.ends.sources),
            tuple(dossier.names[node] for node in found.ends.targets),
            terms.CATEGORIES[found.direction.category],
        )
        for name, found in dossier.facts.directions.items()
    ]
    if rows:
        page.text(_DIRECTIONS(table=page.next_table))
        page.table(_DIRECTIONS_CAPTION, _DIRECTION_HEADERS, rows)
