"""The standard's names for the fixed words of a description and of a result."""

from netcheck.text.wording import Text, Wording

NETWORK_TYPES = {
    "long_distance": Text(
        "long-distance and international telephone network",
        "сеть междугородной и международной телефонной связи",
    ),
    "zonal": Text("zonal telephone network", "сеть зоновой телефонной связи"),
    "local": Text("local telephone network", "сеть местной телефонной связи"),
    "telegraph": Text("telegraph and telex network", "телеграфная сеть и сеть Телекс"),
    "data": Text("data network", "сеть передачи данных"),
}
DAMAGE_LEVELS = {
    "high": Text("high", "высокий"),
    "medium": Text("medium", "средний"),
    "low": Text("low", "низкий"),
}
CATEGORIES = {
    "1": Text("1", "1"),
    "2": Text("2", "2"),
    "3": Text("3", "3"),
    "ordinary": Text("ordinary", "обычные"),
}
MEDIA = {
    "fibre": Text("fibre", "оптический кабель"),
    "copper": Text("copper", "медный кабель"),
    "radio": Text("radio", "радиолиния"),
    "satellite": Text("satellite", "спутниковая линия"),
}
LAYINGS = {
    "buried": Text("in the ground", "в грунте"),
    "duct": Text("in a duct", "в кабельной канализации"),
    "aerial": Text("aerial", "на опорах"),
    "underwater": Text("under water", "под водой"),
}
ENDPOINT_READINGS = {
    "exposed": Text(
        "end nodes take P(T) like any element", "оконечные узлы поражаются наравне с прочими элементами"
    ),
    "protected": Text(
        "end nodes do not take P(T): netcheck's reading, not the standard's",
        "P(T) к оконечным узлам не применяется: трактовка netcheck, а не стандарта",
    ),
}
TRANSIT_READINGS = {
    "counted": Text("every node and link takes P(T)", "P(T) применяется к каждому узлу и каждой линии"),
    "merged": Text(
        "a chain through nodes with two links takes P(T) once (5.47)",
        "цепочка через узлы с двумя линиями считается одним ребром (п. 5.47)",
    ),
}
SEVERITIES = {
    "error": Text("error", "ошибка"),
    "warning": Text("warning", "предупреждение"),
    "note": Text("note", "примечание"),
}
STATUSES = {
    "pass": Text("passed", "выполнено"),
    "fail": Text("failed", "не выполнено"),
    "waived": Text("waived", "отступление"),
    "not_applicable": Text("not applicable", "не применяется"),
    "undeclared": Text("undeclared", "не заявлено"),
    "undecided": Text("undecided", "не установлено"),
}
BY_ESTIMATE = Text("by estimate", "по оценке")
HISTORIES = {
    "new": Text("new", "новое"),
    "worse": Text("worse", "стало хуже"),
    "old": Text("not new", "было и раньше"),
}
SCOPES = {
    "network": Text("network", "сеть"),
    "direction": Text("direction", "направление"),
    "node": Text("node", "узел"),
    "link": Text("link", "линия"),
    "risk_group": Text("risk group", "группа риска"),
    "equipment": Text("equipment", "оборудование"),
    "threat": Text("threat", "угроза"),
    "protection": Text("protection system", "система защиты"),
    "waiver": Text("waiver", "отступление"),
}
KG, KOG = Text("K_g", "Кг"), Text("K_og", "Ког")
STANDARD = "ГОСТ Р 53111-2008"

_CLAUSE, _APPENDIX = Text("clause {name}", "п. {name}"), Text("appendix {name}", "приложение {name}")


def clause(name: str) -> Wording:
    return (_APPENDIX if len(name) == 1 and name.isalpha() else _CLAUSE)(name=name)
