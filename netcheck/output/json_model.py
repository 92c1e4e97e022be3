"""The shape of `--format json`. Later versions add fields; they never remove or rename one."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from netcheck.engine.checks import History, Verdict
from netcheck.engine.pack import Severity
from netcheck.engine.rules import Relation, Status
from netcheck.measures.outcomes import Effect, Obstacle, Stage
from netcheck.measures.readings import Value
from netcheck.measures.subjects import Scope
from netcheck.measures.topology import ElementKind
from netcheck.protection.answers import Accuracy
from netcheck.reading.fields import about


class Shape(BaseModel):
    model_config = ConfigDict(defer_build=True, from_attributes=True)


class ProbabilityJson(Shape):
    """A probability, with what is proven about it."""

    value: float = about("The value.", "Значение.")
    unavailability: float = about("1 - value, with its own precision.", "1 − value без потери точности.")
    lower: float = about("A proven lower bound.", "Доказанная нижняя граница.")
    upper: float = about("A proven upper bound.", "Доказанная верхняя граница.")
    method: Literal["exact", "bounds", "sampled"] = about("How it was found.", "Способ расчёта.")
    interval: tuple[float, float] | None = about(
        "The 99.9 % confidence interval, if the value was sampled.",
        "Доверительный интервал 99,9 %, если значение получено выборкой.",
    )
    samples: int | None = about("The number of samples, if any.", "Объём выборки.")


class LocationJson(Shape):
    """A place in a file."""

    file: str = about("The file, as it was named.", "Файл, как он был указан.")
    line: int = about("The line, from 1.", "Строка, с 1.")
    column: int = about("The column, from 1.", "Позиция в строке, с 1.")


class ElementJson(Shape):
    """A node, link or risk group."""

    kind: ElementKind = about("Which of the three.", "Вид элемента.")
    id: str = about("Its id.", "Идентификатор.")


class RouteJson(Shape):
    """A chain between the ends."""

    nodes: list[str] = about("Its nodes, in order.", "Узлы по порядку.")
    links: list[str] = about("Its links, in order.", "Линии по порядку.")


class DirectionJson(Shape):
    """What was computed for one direction."""

    id: str = about("Its id.", "Идентификатор.")
    type: str = about("The network type in force.", "Действующий тип сети.")
    damage: str = about("The damage level in force.", "Действующий уровень ущерба.")
    survival: float = about("P(T) for that level.", "P(T) для этого уровня.")
    max_rank: int | None = about("The rank limit in force.", "Действующее ограничение ранга.")
    kg: ProbabilityJson = about("K_g.", "Коэффициент готовности.")
    downtime_h: float = about("Hours down in a year.", "Простой за год, ч.")
    kog: ProbabilityJson = about("K_og.", "Коэффициент оперативной готовности.")
    independent_paths: int = about("Independent paths found.", "Число найденных независимых путей.")
    most_paths: int = about("No more than this many exist.", "Доказанная верхняя граница их числа.")
    routes: list[RouteJson] = about("The independent paths.", "Сами независимые пути.")
    cut: list[ElementJson] = about("The smallest cut, end nodes aside.", "Наименьшее сечение между концами.")


class PairJson(Shape):
    """The worst pair of nodes."""

    between: list[str] = about("The two nodes.", "Два узла.")
    kg: ProbabilityJson = about("Its K_g; `lower` holds for every pair.", "Кг; `lower` верна для всех пар.")


class ThreatCostJson(Shape):
    """The K_g that a direction would gain if this one threat went away."""

    id: str = about("The threat's id.", "Идентификатор угрозы.")
    unguarded: float = about("In the network without countermeasures.", "В сети без средств защиты.")
    remaining: float = about("In the network as described.", "В сети, как она описана.")


class ThreatsJson(Shape):
    """What threats cost one direction."""

    id: str = about("The direction's id.", "Идентификатор направления.")
    without_threats: ProbabilityJson = about(
        "K_g with no threats or countermeasures.", "Кг без угроз и защиты."
    )
    with_threats: ProbabilityJson = about("K_g with threats alone.", "Кг с угрозами, без средств защиты.")
    with_countermeasures: ProbabilityJson = about("K_g as described.", "Кг с угрозами и средствами защиты.")
    countermeasure_gain: float = about("The third less the second.", "Разность третьего и второго значений.")
    effect: Effect = about(
        "The sign of that gain, where it is proven.", "Знак этой разности, если он доказан."
    )
    costs: list[ThreatCostJson] = about("Each threat, the costliest first.", "Угрозы по убыванию потерь Кг.")
    costs_exact: bool = about("If false, they only rank.", "При false годятся только для ранжирования.")


class KitsJson(Shape):
    """Spare kits that are proven to be enough."""

    nodes: int = about("Node kits.", "Узловые комплекты.")
    links: int = about("Link kits.", "Линейные комплекты.")
    fewest: bool = about(
        "Whether no smaller total is, provenly.", "Доказано ли, что меньшего числа не хватит."
    )


class CurvePointJson(Shape):
    """A corner of figure В.1."""

    stage: Stage = about("Which one.", "Этап.")
    hours: float | None = about(
        "Since the damage; null if unsaid.", "Часы от воздействия; null, если не заданы."
    )
    connectivity: float = about("The connectivity then.", "Связность в этот момент.")


class DirectionRecoveryJson(Shape):
    """The recovery of one main direction."""

    id: str = about("The direction's id.", "Идентификатор направления.")
    after_first_stage: ProbabilityJson = about("With the plan's kits.", "Связность с комплектами по плану.")
    kits_needed: KitsJson | None = about("Null if there is an obstacle.", "null, если есть препятствие.")
    obstacle: Obstacle | None = about("Why no kits were found enough.", "Почему комплектов не хватает.")
    curve: list[CurvePointJson] = about("The points of figure В.1.", "Точки рисунка В.1.")


class RecoveryJson(Shape):
    """What the recovery plan achieves (appendix В)."""

    target: float = about("The connectivity to reach.", "Требуемая связность.")
    kits_needed: KitsJson | None = about(
        "One stock for all main directions.", "Общий резерв для всех направлений."
    )
    directions: list[DirectionRecoveryJson] = about("Each main direction.", "Основные направления.")


class SubsystemJson(Shape):
    """One subsystem of a protection system."""

    id: str = about("Its id.", "Идентификатор.")
    unprotected_share: float = about("q: the share of time unprotected.", "q — доля времени без защиты.")
    attack_share: float = about("Its share of the attacks.", "Доля атак этого вида.")
    time_to_hidden_failure_h: float = about("Mξ, hours.", "Средняя наработка до скрытого отказа, ч.")
    time_to_false_trip_h: float = about("Mφ, hours.", "Средняя наработка до ложного срабатывания, ч.")


class ProtectionJson(Shape):
    """One protection system."""

    id: str = about("Its id.", "Идентификатор.")
    time_to_breach_h: float | None = about(
        "Mω, hours; null if the model lets no attack through.",
        "Средняя наработка до аварии, ч; null, если модель не пропускает ни одной атаки.",
    )
    accuracy: Accuracy = about("How far that estimate holds.", "Применимость этой оценки.")
    judged_time_to_breach_h: float = about(
        "What the rule compares: Mω, or less where that is optimistic.",
        "Значение для проверки: Mω или меньшее, если оценка завышена.",
    )
    min_time_to_breach_h: float | None = about("The least declared.", "Заданная наименьшая наработка, ч.")
    breach_within_year: float = about("The probability of a breach in a year.", "Вероятность аварии за год.")
    breach_per_cycle: float = about("r₂: that of one in a cycle.", "r₂ — вероятность аварии на цикле.")
    cycle_h: float = about("Mτ: the mean cycle, hours.", "Mτ — средняя длительность цикла, ч.")
    false_trip_down: float = about(
        "A node's time lost to false trips.", "Доля простоя от ложных срабатываний."
    )
    breach_down: float = about("A node's time lost to breaches.", "Доля простоя от аварий.")
    subsystems: list[SubsystemJson] = about("Its subsystems.", "Подсистемы.")


class HintJson(Shape):
    """Advice."""

    text: str = about("The advice.", "Рекомендация.")
    changes: list[dict[str, Any]] = about("The concrete changes, if any.", "Предлагаемые изменения.")
    value: float | None = about("The measure after those changes.", "Показатель после этих изменений.")


class RelatedJson(Shape):
    """An element that the message or a hint names."""

    label: str = about("The element.", "Элемент.")
    location: LocationJson = about("Where it is described.", "Где он описан.")


class WaiverJson(Shape):
    """A waiver: in force if the status is `waived`, otherwise expired."""

    reason: str = about("Why the failure is accepted.", "Обоснование.")
    until: str = about("Its last day, YYYY-MM-DD.", "Последний день действия, ГГГГ-ММ-ДД.")


class CheckJson(Shape):
    """One rule on one subject."""

    rule: str = about("The rule's id.", "Идентификатор правила.")
    scope: Scope = about("The kind of subject.", "Вид объекта.")
    subject: str = about("The subject's id, or `network`.", "Идентификатор объекта или `network`.")
    status: Status = about("Only `pass` is a pass.", "Требование выполнено только при `pass`.")
    proven: bool = about("False where sampling gave the status.", "false, если статус получен выборкой.")
    severity: Severity = about("How much a failure matters.", "Уровень нарушения.")
    clause: str | None = about("The clause.", "Пункт документа.")
    measure: str = about("The measure's name.", "Имя показателя.")
    measured: Value | None = about("Its value; durations are in hours.", "Значение; длительности — в часах.")
    relation: Relation | None = about("How it is compared.", "Вид сравнения.")
    required: Value | list[Value] | None = about("The norm.", "Норма.")
    message: str = about("The outcome in words.", "Результат словами.")
    location: LocationJson = about("Where the subject is described.", "Где описан объект.")
    related: list[RelatedJson] = about("Elements at fault.", "Связанные элементы.")
    hints: list[HintJson] = about("What to do.", "Что сделать.")
    waiver: WaiverJson | None = about("The waiver that names it.", "Относящееся к проверке отступление.")
    history: History | None = about(
        "With --since: whether the failure is new, worse or old.",
        "При --since: нарушение новое, усилилось или прежнее.",
    )


class MethodJson(Shape):
    """The readings in force."""

    endpoints: str = about("The reading of end nodes.", "Трактовка оконечных узлов.")
    transit_nodes: str = about("The reading of transit nodes.", "Трактовка транзитных узлов.")
    max_rank: int | None = about("The rank limit.", "Ограничение ранга.")


class ResultJson(Shape):
    """The audit of one file."""

    file: str = about("The file, as it was named.", "Файл, как он был указан.")
    sha256: str = about("The hash of its bytes.", "Хеш его содержимого.")
    verdict: Verdict = about(
        "`pass` and `waived` exit with 0, `fail` and `undecided` with 1.",
        "При `pass` и `waived` код завершения 0, при `fail` и `undecided` — 1.",
    )
    since: str | None = about(
        "With --since, the revision; old failures then exit with 0.",
        "Ревизия из --since; прежние нарушения тогда дают код завершения 0.",
    )
    strict: bool = about("Whether warnings count as errors.", "Считаются ли предупреждения ошибками.")
    switched_off: list[str] = about("Rules that were not checked.", "Правила, которые не проверялись.")
    method: MethodJson = about("The readings in force.", "Действующие трактовки.")
    worst_pair: PairJson | None = about(
        "Null if there is no pair, or no rule asks for it.", "null, если пар нет или правило отключено."
    )
    directions: list[DirectionJson] = about("Each direction.", "Направления.")
    threats: list[ThreatsJson] = about(
        "For each direction; empty if no element faces a threat.", "По направлениям; пусто, если угроз нет."
    )
    recovery: RecoveryJson | None = about("Null if no plan is declared.", "null, если план не заявлен.")
    protection: list[ProtectionJson] = about("Each protection system.", "Системы защиты.")
    checks: list[CheckJson] = about("Every check, passes included.", "Все проверки, включая выполненные.")


class ErrorJson(Shape):
    """A mistake in a file that could not be audited."""

    location: LocationJson | None = about("Where it is.", "Место ошибки.")
    message: str = about("What it is.", "Её описание.")


class RunJson(Shape):
    """The output of `netcheck audit --format json`."""

    format: Literal[1] = about("The version of this format.", "Версия этого формата.")
    netcheck: str = about("The version of netcheck.", "Версия netcheck.")
    results: list[ResultJson] = about("One for each file that was audited.", "По одному на проверенный файл.")
    errors: list[ErrorJson] = about("Mistakes in the other files.", "Ошибки в остальных файлах.")
