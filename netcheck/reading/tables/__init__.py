"""Tables in CSV files and xlsx workbooks, read a row at a time.

layout = Layout((Column("start", ("начало",)), Column("end", ("конец",))), required=("start", "end"))
tables, notices = read_tables(path, layout, parse_renames(["start=Время аварии"], layout))
for row in tables[0]:
    row.cell("start"), row.text("end"), row.location("end")
"""

from netcheck.reading.tables.cells import Cell, cell_text
from netcheck.reading.tables.headers import Column, Layout, parse_renames
from netcheck.reading.tables.opening import read_tables
from netcheck.reading.tables.table import Row, Table, find_table

__all__ = [
    "Cell",
    "Column",
    "Layout",
    "Row",
    "Table",
    "cell_text",
    "find_table",
    "parse_renames",
    "read_tables",
]
