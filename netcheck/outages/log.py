"""A file of outages, held as four arrays."""

from array import array
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from netcheck.measures.topology import Topology
from netcheck.outages.columns import LAYOUT
from netcheck.outages.names import Names
from netcheck.outages.rows import RowReader
from netcheck.outages.spells import Numbers
from netcheck.problems import InputError, Problem
from netcheck.reading.tables import Table, read_tables
from netcheck.text.safety import excerpt
from netcheck.text.wording import Text

_NO_COLUMN = Text(
    "no column was found for: {missing}. The headers seem to be: {headers}. "
    "Rename them, or add --column {first}=HEADER",
    "не найдены столбцы: {missing}. Похоже, заголовки такие: {headers}. "
    "Переименуйте их или добавьте --column {first}=ЗАГОЛОВОК",
)
_END_OR_DURATION = Text("end or duration", "end или duration")
_SKIPPED = Text(
    "the sheet was skipped: it has no column for a start or an end",
    "лист пропущен: в нём нет ни начала, ни окончания",
)
_UNUSED = Text("these columns were not read: {headers}", "эти столбцы не прочитаны: {headers}")
_TOO_MANY = Text(
    "reading stopped here, after {count} faulty rows", "чтение остановлено здесь, строк с ошибками: {count}"
)
_STARTS, _ENDS = {"date", "start", "start_time"}, {"end", "end_time", "duration"}
_MOST_PROBLEMS = 50
_MOST_HEADERS = 20


@dataclass(frozen=True)
class Log:
    """One entry for each row."""

    file: str
    elements: Numbers
    starts: Numbers
    ends: Numbers
    planned: NDArray[np.bool_]
    notices: tuple[Problem, ...] = ()


def read_log(path: Path, topology: Topology, renames: Mapping[str, str] | None = None) -> Log:
    """Every row of every sheet, or an InputError that names the faulty ones."""
    tables, notices = read_tables(path, LAYOUT, renames)
    logs = [table for table in tables if table.headings.keys() & (_STARTS | _ENDS)] or tables[:1]
    notices += [Problem(table.location, _SKIPPED) for table in tables if table not in logs]
    reader, values, problems = RowReader(Names(topology)), array("q"), list[Problem]()
    for table in logs:
        _check_columns(table)
        try:
            _read_rows(table, reader, values, problems)
        except InputError as error:
            raise InputError([*problems, *error.problems]) from None
        notices += table.notices
        if table.unused_headers:
            notices.append(Problem(table.location, _UNUSED(headers=_listed(table.unused_headers))))
    if problems:
        raise InputError(problems)
    elements, starts, ends, planned = np.frombuffer(values, dtype=np.int64).reshape(-1, 4).T
    return Log(str(path), elements, starts, ends, planned.astype(bool), (*notices, *reader.notices()))


def _read_rows(table: Table, reader: RowReader, values: "array[int]", problems: list[Problem]) -> None:
    for row in table:
        if len(problems) >= _MOST_PROBLEMS:
            raise InputError.at(row.location(), _TOO_MANY(count=len(problems)))
        try:
            values.extend(reader.read(row))
        except InputError as error:
            problems += error.problems


def _check_columns(table: Table) -> None:
    for first, any_of, missing in (("start", _STARTS, "start"), ("end", _ENDS, _END_OR_DURATION)):
        if any_of.isdisjoint(table.headings):
            headers = _listed(tuple(filter(None, table.headers)))
            raise InputError.at(table.location, _NO_COLUMN(missing=missing, headers=headers, first=first))


def _listed(headers: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(excerpt, headers[:_MOST_HEADERS]))
