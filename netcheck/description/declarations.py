"""What the operator declares beside the topology: partners, waivers and the report's title page."""

from netcheck.reading.fields import Day, Flag, Model, OneOrMany, Words, about


class Interconnection(Model):
    """An interconnection with another operator's network (5.57)."""

    operator: Words = about("The other operator.", "Взаимодействующий оператор связи.")
    mutual_backup: Flag = about(
        "Whether the two back up each other's channels.", "Предусмотрено ли взаимное резервирование каналов."
    )
    nodes: OneOrMany[Words] = about("Nodes where the networks meet.", "Узлы присоединения.", default=())
    agreement: Words | None = about("The agreement's title or number.", "Реквизиты договора.", default=None)


class Waiver(Model):
    """An accepted failure. It stays visible everywhere, and is never called a pass."""

    rule: Words = about("The rule's id.", "Идентификатор правила.")
    subject: Words = about(
        "The id of the direction or element; leave it out for a rule on the whole network.",
        "Идентификатор направления или элемента; для правила о всей сети не указывается.",
        default="network",
    )
    reason: Words = about("Why the failure is accepted.", "Обоснование отступления.")
    until: Day = about("The last day on which it holds.", "Последний день действия.")


class Signatory(Model):
    """One line of the signature block."""

    position: Words | None = about("The person's position.", "Должность.", default=None)
    name: Words | None = about("Initials and surname.", "Инициалы и фамилия.", default=None)


class TitlePage(Model):
    """The report's title page and signature block. What is left out becomes a blank line."""

    number: Words | None = about("The document's number.", "Обозначение документа.", default=None)
    city: Words | None = about("Where it is issued.", "Город.", default=None)
    prepared: Signatory | None = about("Who prepared it.", "Разработал.", default=None)
    checked: Signatory | None = about("Who checked it.", "Проверил.", default=None)
    approved: Signatory | None = about("Who approves it.", "Утверждаю.", default=None)
