"""The worst pair of nodes (5.51)."""

from netcheck.measures.weak_points import weakest_cut_between
from netcheck.report import phrases
from netcheck.report.composer import Composer, Header, Row, Strong
from netcheck.report.dossier import Dossier
from netcheck.text.wording import Text

_TITLE = Text("Reliability between any two nodes", "Надёжность связи между любыми двумя узлами")
_REQUIREMENT = Text(
    "The norm of table А.1 binds every pair of nodes (5.51), so the worst pair is checked. Channels do not "
    "end at transit nodes (5.33), and those form no pairs.",
    "Норма таблицы А.1 стандарта относится к любой паре узлов (п. 5.51), поэтому проверяется наихудшая пара. "
    "В транзитных узлах каналы не оканчиваются (п. 5.33), и пар они не образуют.",
)
_NOT_CHECKED = Text("This requirement was not checked.", "Это требование не проверялось.")
_NO_PAIR = Text("The network has no such pair.", "В сети нет ни одной такой пары.")
_RESULT = Text("Table {table} gives the result.", "Результат приведён в таблице {table}.")
_BOUNDED = Text(
    "The pair is the worst that was found: the lower bound holds for every pair, and the upper one for this.",
    "Указана худшая из найденных пар: нижняя граница доказана для всех пар, верхняя — для этой пары.",
)
_CAPTION = Text("The worst pair of nodes", "Наихудшая пара узлов")
_HEADERS = (phrases.QUANTITY, Header(Text("Value", "Значение"), 54))
_PAIR = Text("Nodes", "Узлы")
_KG = Text("K_g by formula (Б.3)", "Кг по формуле (Б.3)")
_NORM = Text("Norm (table А.1 of the standard)", "Норма (таблица А.1 стандарта)")
_CUT = Text("The cut that is down most often", "Сечение с наибольшим простоем")


def write(page: Composer, dossier: Dossier) -> None:
    page.section(_TITLE)
    pair, ends, check = dossier.result.worst_pair, dossier.worst_ends, dossier.standard_check("worst_pair_kg")
    if pair is None or ends is None:
        page.text(_REQUIREMENT, _NO_PAIR if check else _NOT_CHECKED)
        return
    page.text(_REQUIREMENT, _RESULT(table=page.next_table), *[_BOUNDED] * (pair.kg.method != "exact"))
    cut = tuple(dossier.label(element) for element in weakest_cut_between(dossier.facts, ends))
    rows: list[Row] = [
        (_PAIR, tuple(dossier.names[node] for node in ends.sources + ends.targets)),
        (Strong(_KG), Strong(phrases.chance(pair.kg, check))),
        (_NORM, phrases.norm_of(check)),
        (phrases.MARGIN, phrases.margin(pair.kg, check)),
        (phrases.OUTCOME.title, phrases.outcome(check)),
        (_CUT, cut or phrases.NOTHING),
    ]
    page.table(_CAPTION, _HEADERS, rows)
