"""Options that several commands share, and the auditor that they describe."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from netcheck.cli import streams
from netcheck.cli.language import tr
from netcheck.problems import InputError
from netcheck.text.wording import Text

if TYPE_CHECKING:
    from netcheck.auditing import Auditor
    from netcheck.description.loader import NetworkFile
    from netcheck.engine.rulebook import Rulebook

_NOT_ONE_OF = Text("'{typed}' is not one of: {words}", "«{typed}» не входит в список: {words}")
_NO_IDS = Text(
    "--select needs at least one rule id", "после --select нужен хотя бы один идентификатор правила"
)


def one_of(name: str, words: Sequence[str], help_text: str) -> Any:
    """An option with a fixed list of values, in any letter case."""

    def parse(typed: str) -> str:
        if typed.lower() not in words:
            raise InputError.at(None, _NOT_ONE_OF(typed=f"{name} {typed}", words=tuple(words)))
        return typed.lower()

    return typer.Option(
        name, parser=parse, metavar="|".join(words), help=help_text, autocompletion=lambda: list(words)
    )


Lang = Annotated[
    str | None,
    one_of(
        "--lang", ("ru", "en"), tr("Language; the locale's by default.", "Язык; по умолчанию язык системы.")
    ),
]
Packs = Annotated[
    list[Path] | None,
    typer.Option("--rules", metavar="PACK", help=tr("Add a rule pack.", "Добавить набор правил.")),
]
Select = Annotated[
    list[str] | None,
    typer.Option(
        metavar="IDS", help=tr("Check only these rules (a,b).", "Проверять только эти правила (a,b).")
    ),
]
Ignore = Annotated[
    list[str] | None, typer.Option(metavar="IDS", help=tr("Skip these rules.", "Пропустить эти правила."))
]
Strict = Annotated[
    bool | None,
    typer.Option(
        "--strict/--no-strict",
        show_default=False,
        help=tr("Warnings fail too.", "Считать предупреждения ошибками."),
    ),
]
Effort = Annotated[
    int,
    typer.Option(
        min=1,
        max=1000,
        metavar="N",
        help=tr("Do N times the work on a large network.", "В N раз больше вычислений на большой сети."),
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        min=1,
        metavar="N",
        help=tr("Processes; all cores by default.", "Число процессов; по умолчанию все ядра."),
    ),
]
Verbose = Annotated[
    bool, typer.Option("--verbose", "-v", help=tr("Fold nothing.", "Выводить всё, не сокращая списки."))
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="PATH", help=tr("Write to this file.", "Записать в файл.")),
]
Force = Annotated[
    bool, typer.Option("--force", help=tr("Replace an existing file.", "Заменить существующий файл."))
]


def rulebook_for(packs: Sequence[Path] | None) -> "Rulebook":
    from netcheck.engine.rulebook import load_rulebook

    rulebook = load_rulebook(packs or ())
    streams.complain(rulebook.notices)
    return rulebook


def auditor_for(
    file: Path,
    *,
    packs: Sequence[Path] | None = None,
    select: Sequence[str] | None = None,
    ignore: Sequence[str] | None = None,
    strict: bool | None = None,
    lang: str | None = None,
    effort: int = 1,
    jobs: int | None = None,
    hints: bool = True,
) -> "Auditor":
    """The auditor for one description, from the flags as they were given."""
    from netcheck.auditing import Auditor

    if select and not _ids(select):
        raise InputError.at(None, _NO_IDS)
    rulebook = rulebook_for(packs).choose(_ids(select), _ids(ignore))
    return Auditor(rulebook, bool(strict), effort, jobs or _cores(), hints)


def load_network(file: Path) -> "NetworkFile":
    from netcheck.description.loader import load

    source = load(file)
    streams.complain(source.notices)
    return source


def _ids(given: Iterable[str] | None) -> list[str]:
    return [name for names in given or () for name in names.replace(",", " ").split()]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
