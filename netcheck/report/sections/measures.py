"""Recommended measures (5.53), with the effect of each that has been computed."""

from collections.abc import Iterator
from itertools import groupby

from netcheck.engine.checks import Check, Hint
from netcheck.report import phrases
from netcheck.report.composer import Composer, Header, Row
from netcheck.report.dossier import Dossier, is_the_standards
from netcheck.text.wording import Text, Wording, joined

_MOST_FOR_A_RULE = 20

_TITLE = Text("Recommended measures", "Рекомендуемые мероприятия")
_NONE_NEEDED = Text(
    "The checks that were made call for no measures.",
    "По результатам выполненных проверок мероприятия не требуются.",
)
_REQUIRED = Text(
    "What section 1 lists as not met or not confirmed has to be mended or declared, and the calculation then "
    "repeated (5.53).",
    "Перечисленные в разделе 1 несоответствия следует устранить, недостающие сведения — внести в описание "
    "сети, после чего расчёт повторяют (п. 5.53).",
)
_TABLE = Text(
    "Table {table} proposes measures. Each effect is computed for that measure alone, on the network as it "
    "stands; effects do not add up. Whether a measure can be built is for the designer to judge.",
    "Возможные мероприятия приведены в таблице {table}. Эффект каждого рассчитан отдельно, для сети в её "
    "нынешнем виде; эффекты не суммируются. Осуществимость мероприятий оценивает проектировщик.",
)
_HEADERS = (
    Header(Text("Subject and clause", "Объект и пункт стандарта"), 22),
    Header(Text("Measure", "Мероприятие"), 58),
    Header(Text("Computed effect", "Расчётный эффект"), 20),
)
_ADDITIONAL = Text("additional rule", "дополнительное правило")
_EFFECT = Text("was {before}, becomes {after}; norm: {norm}", "было {before}, станет {after}; норма: {norm}")
_MORE = Text(
    "{title}: measures for {count} more are listed by `netcheck audit --verbose`.",
    "{title}: мероприятия для остальных объектов ({count}) выводит `netcheck audit --verbose`.",
)


def write(page: Composer, dossier: Dossier) -> None:
    page.section(_TITLE)
    wanting = [*filter(phrases.needs_attention, dossier.result.checks)]
    page.text(_REQUIRED if wanting else _NONE_NEEDED)
    if rows := [*_rows(dossier, [check for check in wanting if check.hints])]:
        page.text(_TABLE(table=page.next_table))
        page.table(_TITLE, _HEADERS, rows)


def _rows(dossier: Dossier, checks: list[Check]) -> Iterator[Row]:
    for rule_id, run in groupby(checks, key=lambda check: check.rule):
        rule, found = dossier.rules[rule_id], list(run)
        for check in found[:_MOST_FOR_A_RULE]:
            source = phrases.clauses([check.clause]) if is_the_standards(rule) else _ADDITIONAL
            subject = joined(", ", dossier.subject_name(check), source)
            for place, hint in enumerate(check.hints):
                yield phrases.SAME if place else subject, hint.text, _effect(dossier, check, hint)
        if len(found) > _MOST_FOR_A_RULE:
            yield "…", _MORE(title=rule.title, count=len(found) - _MOST_FOR_A_RULE), phrases.NOTHING


def _effect(dossier: Dossier, check: Check, hint: Hint) -> Wording:
    if hint.value is None or check.requirement is None:
        return phrases.NOTHING
    kind = dossier.rules[check.rule].measure.kind
    return _EFFECT(
        before=phrases.measured(kind, check.reading, check),
        after=kind.show(hint.value, check.requirement.norm),
        norm=phrases.norm_of(check, kind),
    )
