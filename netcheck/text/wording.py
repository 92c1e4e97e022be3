"""Messages that keep both languages until they are shown."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal, TypeAlias

Language = Literal["en", "ru"]

# Deliberately not str.format: a rule pack's message must not reach attributes of Python objects.
PLACEHOLDER = re.compile(r"\{(\w+)\}")
FOLDED_ITEMS = 5


@dataclass(frozen=True)
class Text:
    """One wording in both languages. Call it to fill its `{placeholders}`."""

    en: str
    ru: str

    def __call__(self, /, **values: "Wording") -> "Message":
        return Message(self, values)

    def placeholders(self) -> list[str]:
        return list(dict.fromkeys(PLACEHOLDER.findall(f"{self.en} {self.ru}")))


@dataclass(frozen=True)
class Message:
    text: Text
    values: Mapping[str, "Wording"]

    def __str__(self) -> str:
        return say(self, "en")


@dataclass(frozen=True)
class Number:
    """A number shown with exactly `decimals` places."""

    value: float
    decimals: int


# A plain string is the user's own text, shown as it is; a tuple is a list with commas.
Wording: TypeAlias = Text | Message | Number | str | int | float | date | tuple["Wording", ...]

_AND_MORE = Text("{items} and {count} more", "{items} и ещё {count}")
_YES, _NO = Text("yes", "да"), Text("no", "нет")


def say(wording: Wording, language: Language, *, fold: bool = False) -> str:
    """The wording in one language. `fold` cuts long lists short."""
    match wording:
        case str():
            return wording
        case Text():
            return wording.ru if language == "ru" else wording.en
        case Message(text, values):
            return PLACEHOLDER.sub(
                lambda found: say(values.get(found[1], found[0]), language, fold=fold), say(text, language)
            )
        case tuple() if fold and len(wording) > FOLDED_ITEMS + 1:
            return say(_AND_MORE(items=wording[:FOLDED_ITEMS], count=len(wording) - FOLDED_ITEMS), language)
        case tuple():
            return ", ".join(say(item, language, fold=fold) for item in wording)
        case date():
            return wording.strftime("%d.%m.%Y") if language == "ru" else wording.isoformat()
        case bool():
            return say(_YES if wording else _NO, language)
        case Number(value, decimals):
            digits = f"{value:.{decimals}f}"
        case _:
            digits = format(Decimal(f"{wording:.15g}"), "f")
    return digits.replace(".", ",") if language == "ru" else digits


def joined(separator: str, *parts: Wording) -> Message:
    """The parts one after another."""
    values = {f"part{index}": part for index, part in enumerate(parts)}
    template = separator.join(f"{{{name}}}" for name in values)
    return Message(Text(template, template), values)
