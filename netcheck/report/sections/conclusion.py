"""The conclusion: the verdict, every requirement by its clause, and whatever is not met."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from netcheck.engine.checks import Check
from netcheck.engine.rules import Rule
from netcheck.report import phrases
from netcheck.report.composer import Composer, Header, Row, Strong
from netcheck.report.dossier import Dossier, is_the_standards
from netcheck.report.verdict import verdict
from netcheck.text import terms
from netcheck.text.wording import Text, Wording, joined

_MOST_FOR_A_RULE = 50

_TITLE = Text("Conclusion", "Заключение")
_SCOPE = Text(
    "The calculation is dated {day} and rests on the operator's description of the network, whose truth it "
    "does not verify. It covers the requirements in table {table}. It does not cover the hardness and siting "
    "rules of documents [2] and [3], to which 5.26 refers, and makes no finding on any order or other legal "
    "act.",
    "Расчёт выполнен по состоянию на {day} по описанию сети, представленному оператором связи; достоверность "
    "описания расчётом не проверяется. Проверяемые требования перечислены в таблице {table}. Нормы стойкости "
    "и размещения оборудования из документов [2] и [3], на которые ссылается п. 5.26 стандарта, а также "
    "соответствие приказам и иным нормативным правовым актам не оценивались.",
)
_BY_CLAUSE = Text("Conformity with {standard}, by clause", "Соответствие требованиям {standard} по пунктам")
_REQUIREMENT = Header(Text("Requirement", "Требование"), 50)
_WEIGHT = Header(Text("Decides the verdict", "Определяет вывод"), 14, centred=True)
_TALLY = Header(Text("Outcome and number of checks", "Результат и число проверок"), 26)
_OTHERS = Text(
    "The rules in table {table} are not the standard's, and have no bearing on conformity with it.",
    "Правила, приведённые в таблице {table}, не входят в стандарт и на вывод о соответствии ему не влияют.",
)
_OTHERS_CAPTION = Text("Additional rules", "Дополнительные правила")
_RULE, _SOURCE = Header(Text("Rule", "Правило"), 50), Header(Text("Source", "Источник"), 24)
_USERS_PACK = Text("the operator's rule", "правило оператора")
_SUMMARY = Text(
    "Table {table} gives the indices of each direction.",
    "Показатели устойчивости направлений связи приведены в таблице {table}.",
)
_SUMMARY_CAPTION = Text("Indices of the directions", "Показатели устойчивости направлений связи")
_SUMMARY_HEADERS = (
    phrases.DIRECTION,
    Header(Text("Category", "Категория"), 13, centred=True),
    Header(terms.KG, 19),
    Header(Text("Norm for K_g", "Норма Кг"), 10, centred=True),
    Header(terms.KOG, 17),
    Header(Text("Norm for K_og", "Норма Ког"), 10, centred=True),
)
_BOLD = Text(
    "Note — Bold type marks a value whose norm is not met or not confirmed. A dash stands where there is no "
    "norm, or it was not checked.",
    "Примечание — Полужирным выделены значения, для которых норма не выполнена или не подтверждена. Прочерк "
    "означает, что норма не установлена или не проверялась.",
)
_FINDINGS = Text(
    "Table {table} lists the checks that are not met, not confirmed or waived.",
    "Невыполненные и неподтверждённые проверки, а также отступления перечислены в таблице {table}.",
)
_FINDINGS_CAPTION = Text("Findings", "Несоответствия и замечания")
_FINDING_HEADERS = (
    Header(phrases.CLAUSE.title, 11, centred=True),
    Header(Text("Subject", "Объект"), 23),
    phrases.OUTCOME,
    Header(Text("Finding", "Содержание"), 47),
)
_ADDITIONAL = Text("add. rule", "доп. правило")
_MORE_FINDINGS = Text(
    "{title}: {count} more, which `netcheck audit --verbose` lists.",
    "{title}: ещё {count}; полный перечень выводит `netcheck audit --verbose`.",
)
_WAIVERS = Text(
    "Waivers are judged as of {day}. The first of them ends on {until}; after that day this conclusion no "
    "longer holds.",
    "Действие отступлений оценено на {day}. Ближайший срок их окончания — {until}; после этой даты настоящее "
    "заключение не действует.",
)


def write(page: Composer, dossier: Dossier) -> None:
    page.section(_TITLE)
    page.text(*verdict(dossier), role="verdict")
    if ends := [check.waiver.until for check in dossier.result.checks if check.waiver and not check.unmet]:
        page.text(_WAIVERS(day=dossier.result.today, until=min(ends)))
    _write_clauses(page, dossier)
    _write_other_rules(page, dossier)
    _write_summary(page, dossier)
    _write_findings(page, dossier)


def _write_clauses(page: Composer, dossier: Dossier) -> None:
    rows = []
    for rule in filter(is_the_standards, dossier.rules.values()):
        checks = dossier.checks_of[rule.id]
        clause = checks[0].clause if checks else rule.grade.clause
        applicable = [check for check in checks if check.status != "not_applicable"]
        binding = any(check.counts(dossier.result.strict) for check in applicable)
        row = (
            phrases.clause_cell(clause),
            rule.title,
            binding if applicable else phrases.NOTHING,
            _tally(checks),
        )
        rows.append((clause or "", row))
    page.text(_SCOPE(day=dossier.result.today, table=page.next_table))
    page.table(
        _BY_CLAUSE(standard=terms.STANDARD),
        (phrases.CLAUSE, _REQUIREMENT, _WEIGHT, _TALLY),
        [row for _, row in sorted(rows, key=lambda keyed: keyed[0])],
    )


def _write_other_rules(page: Composer, dossier: Dossier) -> None:
    def is_of_interest(rule: Rule) -> bool:
        statuses = {check.status for check in dossier.checks_of[rule.id]}
        return not is_the_standards(rule) and not (rule.built_in and statuses == {"not_applicable"})

    if rules := [*filter(is_of_interest, dossier.rules.values())]:
        rows = [
            (rule.title, "netcheck" if rule.built_in else _USERS_PACK, _tally(dossier.checks_of[rule.id]))
            for rule in rules
        ]
        page.text(_OTHERS(table=page.next_table))
        page.table(_OTHERS_CAPTION, (_RULE, _SOURCE, _TALLY), rows)


def _tally(checks: Sequence[Check]) -> Wording | Strong:
    applicable = [check for check in checks if check.status != "not_applicable"] or checks[:1]
    if len(applicable) <= 1:
        return phrases.outcome(applicable[0] if applicable else None)
    ordered = sorted(applicable, key=lambda check: (check.status == "pass", check.status, not check.proven))
    counts = Counter((check.status, check.proven) for check in ordered)
    examples = {(check.status, check.proven): check for check in ordered}
    tally = joined("; ", *(joined(":\xa0", phrases.status_of(examples[key]), counts[key]) for key in counts))
    return Strong(tally) if phrases.needs_attention(ordered[0]) else tally


def _write_summary(page: Composer, dossier: Dossier) -> None:
    rows = []
    for found in dossier.result.directions:
        row: list[Wording | Strong] = [
            dossier.direction_name(found.id),
            terms.CATEGORIES[found.direction.category],
        ]
        for measure, value in (("kg", found.kg), ("kog", found.kog)):
            check = dossier.standard_check(measure, found.id)
            shown = phrases.chance(value, check)
            row.append(Strong(shown) if check and phrases.needs_attention(check) else shown)
            row.append(check.required if check and check.required else phrases.NOTHING)
        rows.append(row)
    if rows:
        page.text(_SUMMARY(table=page.next_table))
        page.table(_SUMMARY_CAPTION, _SUMMARY_HEADERS, rows)
        page.text(_BOLD, role="note")


def _write_findings(page: Composer, dossier: Dossier) -> None:
    standards = sorted(dossier.standard_checks, key=lambda check: check.clause or "")
    if rows := [*_findings(dossier, [*standards, *dossier.other_checks])]:
        page.text(_FINDINGS(table=page.next_table))
        page.table(_FINDINGS_CAPTION, _FINDING_HEADERS, rows)


def _findings(dossier: Dossier, checks: Sequence[Check]) -> Iterator[Row]:
    for rule_id, run in groupby(filter(phrases.needs_attention, checks), key=lambda check: check.rule):
        rule, found = dossier.rules[rule_id], list(run)
        clause = phrases.clause_cell(found[0].clause) if is_the_standards(rule) else _ADDITIONAL
        # Waivers first, so that none is ever among the rows left out.
        shown = max(_MOST_FOR_A_RULE, sum(check.waiver is not None for check in found))
        for check in sorted(found, key=lambda check: check.waiver is None)[:shown]:
            message = joined(" — ", check.message, check.comparison) if check.comparison else check.message
            yield clause, dossier.subject_name(check), phrases.status_of(check), message
        if len(found) > shown:
            yield clause, "…", "…", _MORE_FINDINGS(title=rule.title, count=len(found) - shown)
