"""An audit beside that of the same file at a git revision."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from netcheck.auditing import Auditor
from netcheck.description.loader import loads
from netcheck.engine.results import AuditResult
from netcheck.engine.rulebook import Rulebook, load_rulebook
from netcheck.files import read_bytes
from netcheck.git import Revision
from netcheck.problems import InputError, Location, Problem
from netcheck.reading import limits
from netcheck.remedy.history import with_history
from netcheck.text.wording import Text

_NEW_FILE = Text(
    "the file is new since {ref}, so each of its failures counts as new",
    "в {ref} этого файла не было, поэтому все нарушения считаются новыми",
)
_UNREADABLE = Text(
    "the file or its rules cannot be read as of {ref}, so each failure counts as new ({reason})",
    "файл или правила в редакции {ref} не читаются, поэтому все нарушения считаются новыми ({reason})",
)


def compared(
    result: AuditResult, auditor: Auditor, revision: Revision, ref: str
) -> tuple[AuditResult, list[Problem]]:
    """The result with the history of each unmet check, and any remarks on how it was found."""
    earlier, remark = None, None
    if any(check.unmet for check in result.checks):
        try:
            earlier = _earlier(result, auditor, revision)
            remark = None if earlier else _NEW_FILE(ref=ref)
        except InputError as error:
            remark = _UNREADABLE(ref=ref, reason=error.problems[0].message)
    return replace(with_history(result, earlier), since=ref), [
        Problem(Location(result.file), remark)
    ] if remark else []


def _earlier(result: AuditResult, auditor: Auditor, revision: Revision) -> AuditResult | None:
    if (content := revision.read(Path(result.file))) is None:
        return None
    source, rulebook = loads(content, result.file), _earlier_rules(auditor.rulebook, revision)
    if rulebook is auditor.rulebook and source.sha256 == result.source.sha256:
        return result
    return replace(auditor, rulebook=rulebook, hints=False).audit(source)


def _earlier_rules(rulebook: Rulebook, revision: Revision) -> Rulebook:
    """A pack in the repository is taken as it was too, or a norm tightened in it would go unnoticed."""
    files = [Path(pack.file) for pack in rulebook.packs if not pack.built_in]
    now = [read_bytes(file, limits.YAML_BYTES) for file in files]
    then = [
        revision.read(file) if revision.covers(file) else same for file, same in zip(files, now, strict=True)
    ]
    if then == now:
        return rulebook
    with TemporaryDirectory() as folder:
        copies = {Path(folder, f"{index}.yaml"): content for index, content in enumerate(then) if content}
        for copy, content in copies.items():
            copy.write_bytes(content)
        earlier = load_rulebook(list(copies))
    in_force = {rule.id for rule in rulebook.rules}
    return replace(
        earlier,
        rules=tuple(rule for rule in earlier.rules if rule.id in in_force),
        switched_off=tuple(rule for rule in earlier.rules if rule.id not in in_force),
    )
