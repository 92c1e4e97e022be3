"""Marks what a description needs and nobody gave. A gap under `defaults` is filled once for all."""

from collections.abc import Iterator

from netcheck.description.defaults import FORM_KEYS, LOST_TIME_KEYS, PER_KM_KEYS, RATE_KEYS, inherited_keys
from netcheck.importers.given import Given
from netcheck.importers.inventory import GAP, Inventory, Record, Values

_NEEDED_BY_ID = {"equipment": ("availability",), "threats": ("occurs", "downtime"), "risk_groups": ()}


def mark_gaps(inventory: Inventory, given: Given) -> None:
    network = given.mapping("network")
    for record in inventory.records["network"]:
        for key, value in record.values.items():
            network.setdefault(key, value)
    for key in ("type", "damage"):
        network.setdefault(key, GAP)
    _mark_figures(inventory.records["node"], given.mapping("defaults", "node"))
    _mark_figures(inventory.records["link"], given.mapping("defaults", "link"))
    for direction in inventory.records["direction"]:
        direction.values.setdefault("category", GAP)
    for section, needed in _NEEDED_BY_ID.items():
        for name in _named(section, inventory, given):
            if not (entry := given.mapping(section, name)):
                entry.update(dict.fromkeys(needed, GAP))


def _mark_figures(elements: list[Record], defaults: Values) -> None:
    formless = [element.values for element in elements if not _keys(element, defaults) & FORM_KEYS]
    if any(own.keys() & LOST_TIME_KEYS for own in formless):
        defaults["mtbf"] = GAP
    elif any(not own.get("equipment", defaults.get("equipment")) for own in formless):
        defaults["mtbf" if defaults.keys() & LOST_TIME_KEYS else "availability"] = GAP
    for element in elements:
        keys = _keys(element, defaults)
        if keys & RATE_KEYS and "mttr" not in keys:
            defaults["mttr"] = GAP
        if keys & PER_KM_KEYS and "length_km" not in keys:
            element.values["length_km"] = GAP


def _keys(element: Record, defaults: Values) -> set[str]:
    return {*element.values, *inherited_keys(element.values.keys(), defaults.keys())}


def _named(section: str, inventory: Inventory, given: Given) -> Iterator[str]:
    for kind in ("node", "link"):
        for values in (
            given.mapping("defaults", kind),
            *(record.values for record in inventory.records[kind]),
        ):
            names = values.get(section)
            yield from (name for name in names if isinstance(name, str)) if isinstance(names, list) else ()
