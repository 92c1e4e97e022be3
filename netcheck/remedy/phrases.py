"""Changes in words."""

from collections import defaultdict
from collections.abc import Sequence

from netcheck.description.model import Description
from netcheck.remedy.changes import Attachment, BetterFigure, Change, NewLink, SeparateRoute, entry
from netcheck.text import quantities
from netcheck.text.terms import SCOPES
from netcheck.text.wording import Text, Wording, joined

_LINKS = {
    "new_link": Text("A new link {ends}{details}", "Новая линия {ends}{details}"),
    "parallel_link": Text(
        "A parallel link {ends} on a separate route{details}",
        "Параллельная линия {ends} по отдельной трассе{details}",
    ),
    "candidate": Text("Candidate {id}, a link {ends}{details}", "Кандидат {id}: линия {ends}{details}"),
}
_KM, _ABOUT_KM = Text("{km} km", "{km} км"), Text("about {km} km", "около {km} км")
_ATTACHING = Text("Attaching direction {id} also to {nodes}", "Привязка направления {id} ещё и к {nodes}")
_AT_END = Text("node {node} at its `{end}` end{details}", "узлу {node} на конце `{end}`{details}")
_AWAY = Text("{km} km away", "в {km} км")
_AND = Text("{first} and {second}", "{first} и {second}")
_SEPARATING = Text(
    "Moving link {link} ({ends}) out of risk group {group} to a route of its own",
    "Вынос линии {link} ({ends}) из группы риска {group} на отдельную трассу",
)
_REACHING = Text("Reaching {figures}", "Улучшение показателей — {figures}")
_FIGURES = {
    "mttr": Text(
        "a repair time of {new} instead of {old} ({owners})",
        "время восстановления {new} вместо {old} ({owners})",
    ),
    "mtbf": Text(
        "a time between failures of {new} instead of {old} ({owners})",
        "наработка на отказ {new} вместо {old} ({owners})",
    ),
    "downtime": Text(
        "a recovery time of {new} instead of {old} ({owners})",
        "время простоя {new} вместо {old} ({owners})",
    ),
    "availability": Text("K_g {new} instead of {old} ({owners})", "Кг {new} вместо {old} ({owners})"),
}


def describe(changes: Sequence[Change], description: Description) -> Wording:
    """One change, or several attachments of one direction, or several figures. It begins a sentence."""
    match changes[0]:
        case NewLink() as link:
            return _link(link, description)
        case SeparateRoute(link=name, group=group):
            ends = _ends(entry(description, "links", name).between, description)
            return _SEPARATING(link=name, ends=ends, group=group)
        case Attachment(direction=direction):
            nodes = [_attachment(change, description) for change in changes if isinstance(change, Attachment)]
            listed = _AND(first=tuple(nodes[:-1]), second=nodes[-1]) if nodes[1:] else nodes[0]
            return _ATTACHING(id=direction, nodes=listed)
        case BetterFigure():
            return _figures([change for change in changes if isinstance(change, BetterFigure)])


def _link(link: NewLink, description: Description) -> Wording:
    km = link.keys.get("length_km")
    length = km and (_KM if link.kind == "candidate" else _ABOUT_KM)(km=km)
    details = _in_brackets(length, link.basis)
    return _LINKS[link.kind](id=link.id or "", ends=_ends(link.between, description), details=details)


def _attachment(change: Attachment, description: Description) -> Wording:
    details = _in_brackets(_AWAY(km=change.km) if change.km else None)
    return _AT_END(node=_node_name(change.node, description), end=change.end, details=details)


def _figures(changes: Sequence[BetterFigure]) -> Wording:
    owners: dict[tuple[str, float, float], list[Wording]] = defaultdict(list)
    for change in changes:
        scope = SCOPES[change.section.removesuffix("s")]
        owners[change.key, change.old, change.new].append(joined(" ", scope, change.id))
    figures = []
    for (key, old, new), named in owners.items():
        shown = (old, new) if key == "availability" else (quantities.duration(old), quantities.duration(new))
        figures.append(_FIGURES[key](old=shown[0], new=shown[1], owners=tuple(named)))
    return _REACHING(figures=tuple(figures))


def _in_brackets(*details: Wording | None) -> Wording:
    given = [detail for detail in details if detail]
    return joined("", " (", joined("; ", *given), ")") if given else ""


def _ends(between: Sequence[str], description: Description) -> str:
    return "–".join(_node_name(name, description) for name in between)


def _node_name(name: str, description: Description) -> str:
    return str(entry(description, "nodes", name).name or name)
