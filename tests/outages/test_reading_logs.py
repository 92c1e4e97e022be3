import contextlib
import io
import random
from datetime import datetime, time, timedelta

import openpyxl
import pytest

import netcheck
from netcheck.measures.topology import Topology
from netcheck.outages.log import read_log
from tests.support import FAILING, FIXTURES

HEADER = "element;start;end\n"
BREAK = {"from": "2025-03-25T13:00:00", "to": "2025-03-25T14:30:00"}


@pytest.mark.parametrize(
    "log",
    [
        HEADER + "a;25.03.2025 13:00;25.03.2025 14:30",
        HEADER + "a;25.3.25 13:00:00;25.03.2025г. 14:30:00,000",
        HEADER + "a;2025-03-25T13:00:00;2025-03-25 14:30",
        HEADER + "a;2025-03-25T13:00:00+03:00;2025-03-25T11:30:00Z",
        HEADER + "a;25/03/2025 13:00;3/25/2025 2:30 PM",
        HEADER + "Тверь;25 марта 2025 г. 13:00;25-Mar-2025, 14:30",
        HEADER + "Узел a;25.03.2025\xa013:00;25.03.2025  14:30",
        "element,start,duration\na,2025-03-25 13:00,1.5",
        "element\tstart\tduration\nТВЕРЬ\t2025-03-25 13:00\t1 ч 30 мин",
        "Объект;Начало простоя;Длительность, мин\na;25.03.2025 13:00;90",
        "Объект;Начало;Продолжительность (ч)\na;25.03.2025 13:00;1,5",
        "Объект;Начало;Окончание;Длительность\na;25.03.2025 13:00;25.03.2025 14:30;1:30",
        "Элемент;Время начала;Время окончания\na;25.03.2025 13:00;25.03.2025 14:30",
        "Элемент;Дата;Начало;Конец\na;25.03.2025;13:00;14:30",
        "Элемент;Дата начала;Время начала;Дата окончания;Время окончания\n"
        "a;25.03.2025;13:00;25.03.2025;14:30",
        "Журнал аварий;;\r\n;;\r\nЭлемент;Начало;Окончание\r\na;25.03.2025 13:00;25.03.2025 14:30\r\n;;\r\n",
    ],
)
def test_every_spelling_gives_the_same_outage(log, measured):
    assert measured(log)["main"]["longest_break"] == BREAK


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "cp866", "koi8-r"])
def test_encodings(encoding, measured):
    log = "Журнал аварий\nЭлемент;Начало;Окончание\nТверь;25.03.2025 13:00;25.03.2025 14:30\n"
    assert measured(log.encode(encoding))["main"]["longest_break"] == BREAK


def test_a_workbook_with_typed_cells_and_several_sheets(measured):
    book, content = openpyxl.Workbook(), io.BytesIO()
    sheets = {
        "Март": [
            ["Журнал"],
            ["Элемент", "Начало", "Окончание"],
            ["a", datetime(2025, 3, 25, 13), datetime(2025, 3, 25, 14, 30)],
        ],
        "Май": [
            ["Элемент", "Дата", "Начало", "Длительность", "Плановый"],
            ["l1", datetime(2025, 5, 1), time(9), timedelta(hours=26), True],
        ],
        "Справочник": [["Элемент", "Адрес"], ["a", "Тверь"]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    found = measured(content.getvalue())
    assert (found["main"]["longest_break"], found["l1"]["planned_h"], found["rows"]["total"]) == (
        BREAK,
        26,
        2,
    )


@pytest.mark.parametrize(
    ("header", "word", "planned"),
    [
        ("Плановый", "Да", 1),
        ("Плановый", "", 0),
        ("planned", "FALSE", 0),
        ("Тип", "плановые работы", 1),
        ("Тип", "внеплановый", 0),
        ("Вид аварии", "обрыв", 0),
    ],
)
def test_planned_words(header, word, planned, measured):
    log = f"element;start;end;{header}\na;25.03.2025 13:00;25.03.2025 14:30;{word}"
    assert measured(log)["rows"]["planned"] == planned


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        ("l11;01.02.2025 10:00;01.02.2025 11:00", 1, "did you mean 'l1'"),
        ("а;01.02.2025 10:00;01.02.2025 11:00", 1, "Cyrillic"),
        ("7;01.02.2025 10:00;01.02.2025 11:00", 1, "as 'node 7'"),
        (";01.02.2025 10:00;01.02.2025 11:00", 1, "names no element"),
        ("a;;01.02.2025 11:00", 2, "no start"),
        ("a;01.02.2025 10:00;01.02.2025 9:59", 3, "is before the start"),
        ("a;01/02/2025 10:00;", 2, "ambiguous: it may be 2025-02-01 or 2025-01-02"),
        ("a;25/03/25 10:00;", 2, "is not a date and time"),
        ("a;29.02.2025 10:00;", 2, "no such day"),
        ("a;01.02.2025 25:00;", 2, "no such time"),
        ("a;01.02.0225 10:00;", 2, "the year 225"),
        ("a;45689,5;", 2, "is not a date and time"),
        ("a;10:00;11:00", 2, "has no date"),
        ("a;01.02.2025 10:00;11:00", 3, "has no date"),
        ("a;01.02.2025;01.02.2025", 3, "no time of day"),
        ("a;01.02.2025;02.02.2025 10:00", 2, "no time of day"),
        ("a;01.02.2025 10:00;01.02.2025 11:00Z", 3, "time zone"),
        ("a;01.02.2025 10:00;01.02.2025 11:00;5h", 4, "the duration is 5 h"),
        ("a;01.02.2025 10:00;;-1", 4, "negative"),
        ("a;01.02.2025 10:00;;1;maybe", 5, "'maybe' is not allowed"),
    ],
)
def test_a_faulty_row_is_named(row, column, words, observed):
    outcome = observed(
        f"Title\nelement;start;end;duration;planned\nb;01.01.2025 1:00;01.01.2025 2:00\n{row}\n"
    )
    assert (outcome.status, outcome.out) == (2, "")
    assert f"log.csv:4:{column}: " in outcome.err
    assert words in outcome.err


def test_a_duration_in_seconds_refines_times_kept_to_the_minute(measured):
    found = measured("element;start;end;duration, s\na;25.03.2025 13:00;25.03.2025 13:00;45")
    assert found["a"]["down_h"] == 45 / 3600


def test_faulty_rows_are_told_together_but_not_without_end(observed):
    lines = observed(HEADER + "x;01.02.2025 10:00;\n" * 500).err.splitlines()
    assert len(lines) == 51
    assert "reading stopped" in lines[-1]


@pytest.mark.parametrize("log", ["link 7;", "линия 7;", "7;линия"])
def test_a_kind_tells_equal_ids_apart(log, measured):
    found = measured(f"element;kind;start;duration\n{log};01.02.2025 10:00;1h")
    assert [item["kind"] for item in found["elements"] if item["failures"]] == ["link"]


def test_a_log_needs_an_end_or_a_duration_and_a_header_can_be_named(observed, measured):
    log = "element;start;Починили\na;25.03.2025 13:00;25.03.2025 14:30"
    assert "--column end=HEADER" in observed(log).err
    assert measured(log, "--column", "end=Починили")["main"]["longest_break"] == BREAK


def test_assumptions_are_told(observed):
    told = observed("element;start;duration;type;note\na;25.03.2025 13:00;2;обрыв;x").err
    for words in ("read as hours", "counted as unplanned: обрыв", "not read: note"):
        assert words in told


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_regional_log(lang, cli):
    log = FIXTURES / "logs" / "outages-2025.csv"
    outcome = cli(
        "observed", FAILING, log, "--from", "2025-01-01", "--to", "2025-12-31", "--lang", lang, "-v"
    )
    assert outcome.status == 1
    assert f"{1 - 6.5 / 8760:.6f}" in outcome.out.replace(",", ".")
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_damaged_logs_never_crash(write):
    draw = random.Random(8)
    topology = Topology(netcheck.load(FAILING).description)
    rows = "l2;2025-03-25T13:00:00;25 марта 2025 14:30;1:30;нет\nl1;13/01/2025 1:00;;2 ч;"
    read = 0
    for _ in range(400):
        letters = list(rows)
        for _ in range(draw.randint(1, 2)):
            letters[draw.randrange(len(letters))] = draw.choice([*'0129:;./-+ ,"zе²٣\n', "", "9" * 9])
        with contextlib.suppress(netcheck.InputError):
            log = read_log(write("element;start;end;duration;planned\n" + "".join(letters)), topology)
            assert (log.starts <= log.ends).all()
            read += 1
    assert 0 < read < 400
