"""The form of a rule pack. It holds data only: nothing in it is run."""

import re
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, GetPydanticSchema, WithJsonSchema

from netcheck.measures.parameters import Parameters
from netcheck.measures.subjects import Scope
from netcheck.problems import BadValueError
from netcheck.reading.fields import Many, Model, OneOrMany, Words, about, scalar, word_schema
from netcheck.reading.values import Vocabulary
from netcheck.text.safety import excerpt
from netcheck.text.wording import Text

Severity = Literal["error", "warning", "note"]
Unmet = Literal["fail", "undeclared", "undecided"]
WithoutSubjects = Literal["not_applicable", "undeclared"]

_BAD_ID = Text(
    "'{id}' cannot be a rule's id; use letters, digits, hyphens, dots and underscores",
    "«{id}» не годится в идентификаторы правил; допустимы буквы, цифры, дефис, точка и подчёркивание",
)
_NO_LANGUAGE = Text("give the text, or en and ru", "укажите текст либо ключи en и ru")

_SEVERITIES = Vocabulary({"error": ("ошибка",), "warning": ("предупреждение",), "note": ("примечание",)})
_SCOPES, _UNMET, _WITHOUT_SUBJECTS = (
    Vocabulary(dict.fromkeys(get_args(words), ())) for words in (Scope, Unmet, WithoutSubjects)
)
_SCALAR: dict[str, Any] = {"type": ["string", "number", "boolean"]}
_SCALARS = {"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}]}
_LOOKUP = {
    "type": "object",
    "properties": {
        "table": {"type": "string", "description": "A table of norms.\n\nТаблица норм."},
        "measure": {
            "type": "string",
            "description": "The element's own norm.\n\nСобственная норма элемента.",
        },
    },
    "minProperties": 1,
    "maxProperties": 1,
    "additionalProperties": False,
}


def _rule_id(typed: str) -> str:
    if not re.fullmatch(r"\w[\w.-]{0,99}", typed):
        raise BadValueError(_BAD_ID(id=excerpt(typed)))
    return typed


def _both_languages(given: object) -> object:
    if isinstance(given, dict) and not given:
        raise BadValueError(_NO_LANGUAGE)
    return {"en": given} if isinstance(given, str) else given


class Translations(Model):
    """A text in one language or both."""

    en: Words | None = about("In English.", "По-английски.", default=None)
    ru: Words | None = about("In Russian.", "По-русски.", default=None)

    @property
    def text(self) -> Text:
        english, russian = (" ".join((words or "").split()) for words in (self.en, self.ru))
        return Text(english or russian, russian or english)


Phrase = Annotated[
    Translations,
    BeforeValidator(_both_languages),
    GetPydanticSchema(get_pydantic_json_schema=lambda schema, handler: {"anyOf": [_SCALAR, handler(schema)]}),
]
SeverityWord = Annotated[Severity, scalar(_SEVERITIES.parse), word_schema(_SEVERITIES)]
# What these hold depends on the measure, so they are read when the rule is compiled.
Norm = Annotated[Any, WithJsonSchema({"anyOf": [_SCALAR, _LOOKUP]})]
Where = Annotated[
    dict[str, Annotated[Any, WithJsonSchema(_SCALARS)]],
    about(
        "Measures, each with the value or values that it must have.",
        "Условие: показатели и значения, которые они должны иметь.",
        default_factory=dict,
    ),
]


class TableEntry(Model):
    """Norms that depend on other measures. Where it has no entry, a rule does not apply."""

    by: OneOrMany[Words] = about("The measures that pick a value.", "Показатели, по которым выбирают норму.")
    values: dict[str, Any] = about(
        "One level of mapping for each of those measures.", "По уровню вложенности на каждый показатель."
    )


class HintEntry(Model):
    """Advice on a check that is not met. It is left out when one of its placeholders has no value."""

    text: Phrase = about(
        "The advice; {name} shows a measure.", "Рекомендация; {name} подставляет показатель."
    )
    status: Annotated[Unmet, scalar(_UNMET.parse), word_schema(_UNMET)] = about(
        "The status that it is for.", "Статус, при котором она выводится.", default="fail"
    )
    where: Where
    fails: OneOrMany[Words] = about(
        "Only if these measures miss the rule's norm too.",
        "Только если и эти показатели вне нормы.",
        default=(),
    )
    meets: OneOrMany[Words] = about(
        "Only if these measures meet the rule's norm.", "Только если эти показатели в норме.", default=()
    )


class Escalation(Model):
    """Another severity, under a condition."""

    where: Where
    severity: SeverityWord = about("The severity then.", "Уровень при этом условии.")
    clause: Words | None = about("The clause then.", "Пункт при этом условии.", default=None)


class Examples(Model):
    """Two whole descriptions, which `netcheck explain` prints."""

    passing: Words = about("One that passes.", "Описание, которое проходит проверку.")
    failing: Words = about("One that does not.", "Описание, которое её не проходит.")


class RuleEntry(Model):
    """Compares one measure with one norm, for each subject."""

    id: Annotated[str, scalar(_rule_id)] = about("A unique id.", "Уникальный идентификатор.")
    title: Phrase | None = about(
        "What it requires, in a line.", "Суть требования в одну строку.", default=None
    )
    explanation: Phrase | None = about("More, for `netcheck explain`.", "Подробное пояснение.", default=None)
    clause: Words | None = about("The clause that it comes from.", "Пункт документа.", default=None)
    severity: SeverityWord = about("How much a failure matters.", "Уровень нарушения.", default="error")
    escalate: Escalation | None = about("Another severity.", "Иной уровень при условии.", default=None)
    for_each: Annotated[Scope, scalar(_SCOPES.parse), word_schema(_SCOPES)] = about(
        "What it checks.", "Что проверяется."
    )
    part_of: Words | None = about(
        "An earlier rule that this one refines; it is never checked without that one.",
        "Предшествующее правило, которое уточняется этим; без него это не проверяется.",
        default=None,
    )
    section: Words | None = about(
        "The description's section that a finding on the whole network points at.",
        "Раздел описания, на который указывает замечание ко всей сети.",
        default=None,
    )
    if_none: Annotated[WithoutSubjects, scalar(_WITHOUT_SUBJECTS.parse), word_schema(_WITHOUT_SUBJECTS)] = (
        about(
            "The status when the file has no such subject.",
            "Статус, если таких объектов в описании нет.",
            default="not_applicable",
        )
    )
    where: Where
    measure: Words = about("The measure that is compared.", "Сравниваемый показатель.")
    at_least: Norm = about("The least value that passes.", "Наименьшее допустимое значение.", default=None)
    at_most: Norm = about("The greatest value that passes.", "Наибольшее допустимое значение.", default=None)
    equals: Norm = about("The one value that passes.", "Единственное допустимое значение.", default=None)
    one_of: Annotated[Any, WithJsonSchema(_SCALARS)] = about(
        "The values that pass.", "Допустимые значения.", default=None
    )
    message: Phrase | None = about(
        "What a failure says; {subject}, {measured}, {required} and any measure's name are filled in.",
        "Текст нарушения; подставляются {subject}, {measured}, {required} и имена показателей.",
        default=None,
    )
    undeclared: Phrase | None = about(
        "What it says when the file does not tell.", "Текст на случай, когда сведений нет.", default=None
    )
    hints: Many[HintEntry] = about("Advice on what to do.", "Рекомендации.", default=())
    examples: Examples | None = about("A passing and a failing example.", "Примеры.", default=None)


class Pack(Model):
    """A set of rules for netcheck."""

    name: Words | None = about("The pack's name, for reports.", "Название набора для отчётов.", default=None)
    parameters: Parameters | None = about("Inputs of the measures.", "Исходные данные.", default=None)
    tables: dict[str, TableEntry] = about("Tables of norms, by id.", "Таблицы норм.", default_factory=dict)
    rules: Many[RuleEntry] = about("The rules.", "Правила.")
