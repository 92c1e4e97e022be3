"""`netcheck init`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from netcheck.cli import PASSED, language, options, streams
from netcheck.cli.language import tr
from netcheck.files import refuse_to_replace, write_atomically
from netcheck.resources import STARTERS_FOLDER
from netcheck.text.safety import printable
from netcheck.text.wording import Text, say

HELP = tr("Write a starter description.", "Создать заготовку описания.")

_WRITTEN = Text(
    "Wrote {path}. Put in your own network and figures, then run: netcheck audit {path}",
    "Создан {path}. Впишите свою сеть и показатели, затем выполните: netcheck audit {path}",
)


def command(
    path: Annotated[Path, typer.Argument(metavar="[FILE]", help=tr("The new file.", "Новый файл."))] = Path(
        "network.yaml"
    ),
    force: options.Force = False,
    lang: options.Lang = None,
) -> int:
    if not force:
        refuse_to_replace(path)
    write_atomically(path, (STARTERS_FOLDER / f"{language.current()}.yaml").read_bytes())
    streams.write(printable(say(_WRITTEN(path=str(path)), language.current())) + "\n", sys.stdout)
    return PASSED
