"""The standard's method, the readings in force, and the models that are netcheck's own."""

from netcheck.connectivity.answers import Probability
from netcheck.description.elements import Figure
from netcheck.report import equations
from netcheck.report.composer import Composer
from netcheck.report.dossier import Dossier
from netcheck.report.formulas import Math
from netcheck.text import terms
from netcheck.text.wording import Text, Wording

_TITLE = Text("Method and assumptions", "Методика расчёта и допущения")
_STANDARD = Text("The standard's method", "Методика стандарта")
_AVAILABILITY = Text(
    "Formulas keep their numbers in {standard}. Reliability is measured by the availability (5.36)",
    "Формулы приведены под номерами, которые они имеют в {standard}. Показателем надёжности служит "
    "коэффициент готовности (п. 5.36)",
)
_WHERE_TIMES = Text(
    "where T_o is the mean time between failures, and T_r the mean time to repair.",
    "где T_о — средняя наработка на отказ; T_в — среднее время восстановления.",
)
_OPERATIONAL = Text(
    "Survivability is measured by the operational availability, which for an element is (5.40, 5.50)",
    "Показателем живучести служит коэффициент оперативной готовности, равный для элемента сети (пп. 5.40, "
    "5.50)",
)
_WHERE_SURVIVAL = Text(
    "where P(T) is the probability that the element outlasts external destabilising factors.",
    "где P(T) — вероятность сохранения работоспособности при воздействии внешних дестабилизирующих факторов.",
)
_CHAIN = Text(
    "K_g and K_og of a direction are the probability that its ends are connected (appendix Б). Elements fail "
    "independently, so a simple chain works with the probability",
    "Кг и Ког направления связи рассчитывают как вероятность связности его полюсов (приложение Б). Отказы "
    "элементов независимы, поэтому связность простой цепи равна",
)
_WHERE_ELEMENTS = Text(
    "where p_a is K_g (for survivability, K_og) of a node or link of the chain, and q_a = 1 − p_a.",
    "где p_a — Кг (при расчёте живучести — Ког) узла или линии этой цепи; q_a = 1 − p_a.",
)
_OVERESTIMATE = Text(
    "If the chains had no elements in common, at least one of them would work with the probability",
    "Если бы цепи не имели общих элементов, вероятность исправности хотя бы одной из них составляла бы",
)
_ABSORBED = Text(
    "As they do have some, this overestimates, and no conclusion rests on it. The true value is",
    "Из-за общих элементов это значение завышено и для выводов не используется. Действительное значение "
    "равно",
)
_WHERE_ABSORPTION = Text(
    "where E is absorption: once the brackets are opened, every exponent above one is replaced by one.",
    "где E — поглощение: после раскрытия скобок все показатели степени больше единицы заменяют единицей.",
)
_ALGORITHM = Text(
    "The program finds the value of formula (Б.3) without listing the chains, by a pass over the graph that "
    "gives the same number. Values are compared with norms before rounding; one equal to its norm meets it.",
    "Программа находит значение формулы (Б.3) без перечисления цепей, обходом графа, который даёт то же "
    "число. С нормами сравнивают неокруглённые значения; значение, равное норме, ей удовлетворяет.",
)
_BOUNDS = Text(
    "Where the network is too large for the exact value, proven bounds are given, as a range.",
    "Там, где сеть слишком велика для точного расчёта, приведены доказанные границы значения («от … до …»).",
)
_SAMPLING = Text(
    "A value marked “about” is estimated by sampling. If the proven bounds do not settle its check, a 99.9 % "
    "confidence interval does, and the outcome is marked “by estimate”.",
    "Значения со словом «около» получены статистическим моделированием. Если доказанных границ для вывода "
    "недостаточно, он сделан по доверительному интервалу 99,9 % и помечен словами «по оценке».",
)

_ASSUMPTIONS = Text("Assumptions in force", "Принятые допущения")
_CHOSEN = Text(
    "The operator has chosen the following.", "Оператором связи приняты следующие условия расчёта."
)
_DAMAGE = Text(
    "The damage level is {damage} (table 2 of the standard), so P(T) = {survival} (its table 3).",
    "Уровень ущерба — {damage} (таблица 2 стандарта), P(T) = {survival} (таблица 3 стандарта).",
)
_ENDPOINTS = {
    "exposed": Text(
        "A direction's end nodes take P(T) like any element, as formula (Б.1) is written.",
        "Оконечные узлы направления поражаются наравне с прочими элементами, как следует из формулы (Б.1).",
    ),
    "protected": Text(
        "A direction's end nodes are taken as protected: they keep their K_g, and do not take P(T). This is "
        "netcheck's reading, not the standard's, and it raises K_og.",
        "Оконечные узлы направления считаются защищёнными: их Кг учитывается, но на P(T) не умножается. Это "
        "трактовка netcheck, а не стандарта; она повышает Ког.",
    ),
}
_TRANSIT_NODES = {
    "counted": Text(
        "Nodes with two links are not merged into edges: every node and link takes P(T). This is the "
        "cautious reading of 5.47.",
        "Узлы с двумя линиями в рёбра не объединяются: P(T) применяется к каждому узлу и каждой линии. Это "
        "осторожная трактовка п. 5.47.",
    ),
    "merged": Text(
        "A node with exactly two links that is not an end of the direction forms one edge with those links, "
        "and the edge takes P(T) once (5.47).",
        "Узел ровно с двумя линиями, не являющийся концом направления, образует с этими линиями одно ребро, "
        "к которому P(T) применяется один раз (п. 5.47).",
    ),
}
_ANY_RANK = Text(
    "A chain's rank, the number of its links, is not limited.",
    "Ранг простых цепей (число линий в цепи) не ограничен.",
)
_RANK = Text(
    "A chain's rank, the number of its links, is at most r_max = {rank}.",
    "Ранг простых цепей (число линий в цепи) не превышает r_max = {rank}.",
)
_OVERRIDES = Text(
    "Some directions have their own network type, damage level or rank; section 4 gives those.",
    "Для отдельных направлений заданы свои тип сети, уровень ущерба или ранг; они указаны в разделе 4.",
)

_MODELS = Text("Models that are not the standard's", "Модели, не установленные стандартом")
_OURS = Text(
    "What follows is netcheck's own, as are the readings and models so marked in sections 6 to 8. An "
    "element's own figure, its equipment and its threats are in series, so their K_g are multiplied. A year "
    "is 8760 h; where a failure rate is given, T_o is its inverse.",
    "Приведённые ниже модели, как и отмеченные в разделах 6–8, приняты в программе netcheck и стандартом не "
    "установлены. Собственный показатель элемента, его оборудование и угрозы считаются включёнными "
    "последовательно, и их Кг перемножаются. Год принят равным 8760 ч; если задана интенсивность отказов, "
    "T_о равна обратной ей величине.",
)
_SEVERAL_ENDS = Text(
    "A direction with several attachment nodes at an end works while any working node at one end reaches any "
    "at the other.",
    "Направление с несколькими узлами привязки связно, пока хотя бы один исправный узел его начала связан "
    "хотя бы с одним исправным узлом его конца.",
)
_RISK_GROUPS = Text(
    "A risk group, such as a shared trench, is an element of its own, which takes P(T): its links work only "
    "while it does. Formula (Б.1) counts it once, however many links of the chain lie in it.",
    "Группа риска (например, общая траншея) — самостоятельный элемент, к которому тоже применяется P(T): её "
    "линии работают, только пока она исправна. В формулу (Б.1) она входит один раз, сколько бы линий цепи "
    "в ней ни лежало.",
)
_MAINTAINED = Text(
    "With T_m lost to maintenance for each failure, formula (1) becomes",
    "При простое на техническое обслуживание T_то за время наработки на отказ формула (1) принимает вид",
)
_CABLE = Text(
    "A line L km long with n cuts a year on each 100 km has, in hours,",
    "Наработка на отказ (в часах) линии длиной L км при n повреждениях на 100 км в год равна",
)
_THREAT = Text(
    "A threat that the element's equipment does not counter is an imaginary device in series, with",
    "Угроза, которую не парирует оборудование элемента, заменяется условным устройством, для которого",
)
_WHERE_THREAT = Text(
    "where P_o is the probability that it occurs in a year, P_s that it then succeeds, and T_d the hours "
    "lost.",
    "где P_в — вероятность возникновения угрозы за год; P_р — вероятность её реализации; T_п — простой, ч.",
)
_OWN_NUMBER = Text("M.{number}", "М.{number}")


def write(page: Composer, dossier: Dossier) -> None:
    page.section(_TITLE)
    formulas = equations.Equations(page.language)
    _write_standard(page, formulas)
    page.text(_ALGORITHM, *_uncertainties(dossier))
    _write_assumptions(page, dossier)
    _write_models(page, dossier, formulas)


def _write_standard(page: Composer, formulas: equations.Equations) -> None:
    page.subsection(_STANDARD)
    for lead, formula, number, legend in (
        (_AVAILABILITY(standard=terms.STANDARD), formulas.availability, "1", [_WHERE_TIMES]),
        (_OPERATIONAL, formulas.operational, "2", [_WHERE_SURVIVAL]),
        (_CHAIN, equations.CHAIN, "Б.1", [_WHERE_ELEMENTS]),
        (_OVERESTIMATE, equations.OVERESTIMATE, "Б.2", []),
        (_ABSORBED, equations.ABSORBED, "Б.3", [_WHERE_ABSORPTION]),
    ):
        page.text(lead)
        page.equation(formula, number)
        page.text(*legend, role="legend")


def _uncertainties(dossier: Dossier) -> list[Wording]:
    result = dossier.result
    values: list[Probability] = [value for found in result.directions for value in (found.kg, found.kog)]
    values += [result.worst_pair.kg] if result.worst_pair else []
    if all(value.method == "exact" for value in values):
        return []
    return [_BOUNDS, _SAMPLING] if any(value.interval for value in values) else [_BOUNDS]


def _write_assumptions(page: Composer, dossier: Dossier) -> None:
    described = dossier.description
    damage, method = described.network.damage, described.method
    page.subsection(_ASSUMPTIONS)
    page.text(_CHOSEN)
    page.items(
        [
            _DAMAGE(damage=terms.DAMAGE_LEVELS[damage], survival=dossier.facts.parameters.survival[damage]),
            _ENDPOINTS[method.endpoints],
            _TRANSIT_NODES[method.transit_nodes],
            _RANK(rank=method.max_rank) if method.max_rank else _ANY_RANK,
        ]
    )
    if any(each.type or each.damage or each.max_rank for each in described.directions):
        page.text(_OVERRIDES)


def _write_models(page: Composer, dossier: Dossier, formulas: equations.Equations) -> None:
    described = dossier.description
    page.subsection(_MODELS)
    page.text(_OURS)
    if any(len(each.sources) + len(each.targets) > 2 for each in described.directions):
        page.text(_SEVERAL_ENDS)
    if described.risk_groups:
        page.text(_RISK_GROUPS)
    figures: list[Figure] = [*described.equipment.values(), *described.risk_groups.values()]
    figures += [*described.nodes, *described.links]
    models: tuple[tuple[bool, Text, Math, list[Text]], ...] = (
        (any(figure.maintenance for figure in figures), _MAINTAINED, formulas.maintained, []),
        (any(link.cuts_per_100km_year for link in described.links), _CABLE, formulas.cable, []),
        (bool(described.threats), _THREAT, formulas.threat, [_WHERE_THREAT]),
    )
    for number, (_, lead, formula, legend) in enumerate((model for model in models if model[0]), 1):
        page.text(lead)
        page.equation(formula, _OWN_NUMBER(number=number))
        page.text(*legend, role="legend")
