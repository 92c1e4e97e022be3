"""The table on a sheet: its header, wherever that stands, and the rows below it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from netcheck.problems import BadValueError, InputError, Location, Problem
from netcheck.reading.tables import limits
from netcheck.reading.tables.cells import Cell, Reading, Sheet, Unreadable, cell_text
from netcheck.reading.tables.headers import Heading, Layout
from netcheck.text.safety import excerpt
from netcheck.text.wording import Text

_NO_COLUMNS = Text(
    "no column was found for: {missing}. The headers seem to be: {headers}. "
    "Rename them, or add --column {first}=HEADER",
    "не найдены столбцы: {missing}. Похоже, заголовки такие: {headers}. "
    "Переименуйте их или добавьте --column {first}=ЗАГОЛОВОК",
)
_TWICE = Text(
    "columns '{first}' and '{second}' both mean {name}; rename one, or choose with --column {name}=HEADER",
    "столбцы «{first}» и «{second}» оба означают {name}; переименуйте один или выберите: "
    "--column {name}=ЗАГОЛОВОК",
)
_TOO_MANY_CELLS = Text(
    "the row has {count} cells, but the header has {width}; put quotation marks round a value "
    "that holds '{delimiter}', such as a decimal comma",
    "ячеек в строке — {count}, а в заголовке — {width}; возьмите в кавычки значение, "
    "в котором есть «{delimiter}», например десятичная запятая",
)
_NUMBERING = Text(
    "this row numbers the columns, and was skipped", "в этой строке номера столбцов; она пропущена"
)

_FEWEST_NUMBERED = 4  # a shorter row of 1, 2, 3 may well be data
_MOST_HEADERS_SHOWN = 20


@dataclass(slots=True)
class Row:
    table: "Table"
    number: int  # as the user's editor shows it
    cells: Sequence[Cell | Unreadable]

    def cell(self, name: str) -> Cell:
        """Gives "" for a blank or an absent column, and raises BadValueError where the value is unknown."""
        heading = self.table.headings.get(name)
        if heading is None or heading.index >= len(self.cells):
            return ""
        cell = self.cells[heading.index]
        if isinstance(cell, Unreadable):
            raise BadValueError(cell.reason)
        return cell

    def text(self, name: str) -> str:
        return cell_text(self.cell(name))

    def location(self, name: str = "") -> Location:
        """The column is the cell's number in its row."""
        heading = self.table.headings.get(name)
        return Location(self.table.sheet.place, self.number, heading.index + 1 if heading else 1)


class Table:
    """Iterate for its rows. Empty rows and repeats of the header are left out."""

    def __init__(
        self,
        sheet: Sheet,
        reading: Reading,
        line: int,
        headers: list[str],
        found: list[Heading],
        layout: Layout,
    ) -> None:
        self.sheet, self.headers = sheet, headers
        self.location = Location(sheet.place, line)
        self.headings = {heading.name: heading for heading in found}
        self.missing = tuple(name for name in layout.required if name not in self.headings)
        self.notices: list[Problem] = []  # complete once the rows have been read
        self._reading, self._found = reading, found

    @property
    def unused_headers(self) -> tuple[str, ...]:
        used = {heading.index for heading in self._found}
        return tuple(header for index, header in enumerate(self.headers) if header and index not in used)

    def lacking(self, names: tuple[str, ...]) -> Problem:
        shown = tuple(excerpt(header) for header in self.headers if header)[:_MOST_HEADERS_SHOWN]
        return Problem(self.location, _NO_COLUMNS(missing=names, headers=shown, first=names[0]))

    def check_header(self) -> None:
        if self.missing:
            raise InputError([self.lacking(self.missing)])
        for heading in self._found:
            if (other := self.headings[heading.name]) is not heading:
                place = Location(self.sheet.place, self.location.line, other.index + 1)
                raise InputError.at(place, _TWICE(first=heading.typed, second=other.typed, name=heading.name))

    def __iter__(self) -> Iterator[Row]:
        self.check_header()
        self.notices.clear()
        width, header_line, first = len(self.headers), self.location.line, True
        for number, cells in self._reading.lines():
            if number <= header_line or cells == self.headers:
                continue
            if isinstance(cells, Unreadable):
                raise InputError.at(Location(self.sheet.place, number), cells.reason)
            if len(cells) > width:
                self._check_overflow(number, cells)
            if first and _numbers_columns(cells):
                self.notices.append(Problem(Location(self.sheet.place, number), _NUMBERING))
            else:
                yield Row(self, number, cells)
            first = False

    def _check_overflow(self, number: int, cells: Sequence[Cell | Unreadable]) -> None:
        """A delimiter inside a value moves every later cell into the wrong column."""
        delimiter, width = self._reading.delimiter, len(self.headers)
        if delimiter is None:
            return
        split_number = delimiter == "," and any(
            left[-1:].isdigit() and right[:1].isdigit() for left, right in pairwise(_texts(cells))
        )
        if split_number or any(cells[width:]):
            message = _TOO_MANY_CELLS(count=len(cells), width=width, delimiter=delimiter)
            raise InputError.at(Location(self.sheet.place, number), message)


def find_table(sheet: Sheet, layout: Layout, renames: Mapping[str, str]) -> Table | None:
    """The likeliest header, even if columns are `missing`. None for an empty sheet."""
    candidates = [
        Table(sheet, reading, number, headers, layout.headings(headers, renames), layout)
        for reading in sheet.readings
        for number, cells in reading.head
        if not isinstance(cells, Unreadable) and (headers := _texts(cells[: limits.COLUMNS]))
    ]
    return max(candidates, key=_likelihood, default=None)


def _likelihood(table: Table) -> tuple[int, ...]:
    known = len(table.headings)
    if table.missing or not known:
        # Where no header is known, the widest row is the likeliest one to show to the user.
        return 0, known, 0 if known else sum(map(bool, table.headers))
    # The first header wins, so that no row is lost above it; but one known word alone may be a title.
    return 1, known > 1, -table.location.line, known


def _texts(cells: Sequence[Cell | Unreadable]) -> list[str]:
    return ["" if isinstance(cell, Unreadable) else cell_text(cell) for cell in cells]


def _numbers_columns(cells: Sequence[Cell | Unreadable]) -> bool:
    filled = [text for text in _texts(cells) if text]
    return len(filled) >= _FEWEST_NUMBERED and filled == [str(place + 1) for place in range(len(filled))]
