"""The recovery system (5.58, appendix В)."""

from netcheck.reading.fields import Model, Words, about


class Recovery(Model):
    """The operator's plan for restoring the network after damage."""

    plan: Words = about("The plan's title or number.", "Наименование или реквизиты плана восстановления.")
