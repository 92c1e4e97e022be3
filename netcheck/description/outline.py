"""A forgiving view of a description that may be invalid, so that all its mistakes are found in one run."""

from collections.abc import Iterator
from dataclasses import dataclass

from netcheck.reading.fields import is_null
from netcheck.reading.tree import Document, Items, KeyPath, Table, Value, text_of


@dataclass(frozen=True)
class Entry:
    path: KeyPath
    id: str
    table: Table

    def given_keys(self) -> set[str]:
        if not self.table.has_nulls:
            return set(self.table)
        return {key for key, value in self.table.items() if not is_null(value)}

    def names(self, key: str) -> list[tuple[KeyPath, str]]:
        """The ids under a key that holds one or a list."""
        value = self.table.get(key)
        if isinstance(value, str):
            return [((*self.path, key), value)]
        items = value if isinstance(value, Items) else ()
        return [
            ((*self.path, key, index), name) for index, item in enumerate(items) if (name := text_of(item))
        ]


class Outline:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._root = document.root if isinstance(document.root, Table) else Table()
        self._sections: dict[str, list[Entry]] = {}

    def entries(self, section: str) -> list[Entry]:
        """The mappings in a section, be it a list of them or a mapping by id."""
        if section not in self._sections:
            self._sections[section] = list(_entries(section, self._root.get(section)))
        return self._sections[section]

    def defaults(self, kind: str) -> Entry:
        found = (entry for entry in self.entries("defaults") if entry.id == kind)
        return next(found, Entry(("defaults", kind), kind, Table()))


def _entries(section: str, value: Value | None) -> Iterator[Entry]:
    if isinstance(value, Table):
        for name, item in value.items():
            yield Entry((section, name), name, item if isinstance(item, Table) else Table())
    elif isinstance(value, Items):
        for index, item in enumerate(value):
            if isinstance(item, Table):
                yield Entry((section, index), text_of(item.get("id")) or "", item)
