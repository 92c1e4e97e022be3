"""A rule ready for use: its names resolved to measures, and its norms read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from netcheck.engine.pack import Examples, Severity, Unmet, WithoutSubjects
from netcheck.measures.facts import Facts
from netcheck.measures.readings import NOT_APPLICABLE, Interval, Reading, Value
from netcheck.measures.registry import Measure
from netcheck.measures.subjects import Scope, Subject
from netcheck.text.wording import Text
from netcheck.units import NOISE

Relation = Literal["at_least", "at_most", "equals", "one_of"]
Status = Literal["pass", "fail", "waived", "not_applicable", "undeclared", "undecided"]


@dataclass(frozen=True)
class Requirement:
    relation: Relation
    values: tuple[Value, ...]  # more than one only for `one_of`

    @property
    def norm(self) -> Value | None:
        return self.values[0] if len(self.values) == 1 else None

    def judge(self, reading: Reading) -> tuple[Status, bool]:
        """The status, and whether it is proven. Only a whole interval on one side of the norm decides."""
        if reading.value is None:
            return reading.gap, True
        if isinstance(reading.value, str | bool):
            return "pass" if reading.value in self.values else "fail", True
        if status := self._settle(reading.bounds or (reading.value, reading.value)):
            return status, True
        if reading.estimate:
            return self._settle(reading.estimate) or reading.gap, False
        return reading.gap, True

    def _settle(self, interval: Interval) -> Status | None:
        lower, upper = interval
        allowed = [self._allowed(float(value)) for value in self.values]
        if any(least <= lower and upper <= most for least, most in allowed):
            return "pass"
        return "fail" if all(upper < least or most < lower for least, most in allowed) else None

    def _allowed(self, norm: float) -> Interval:
        noise = NOISE * max(1.0, abs(norm))
        return (
            float("-inf") if self.relation == "at_most" else norm - noise,
            float("inf") if self.relation == "at_least" else norm + noise,
        )


@dataclass(frozen=True)
class Norms:
    """A rule's norm for each combination of the measures `by`. A fixed norm is a table with no columns."""

    relation: Relation
    by: tuple[Measure, ...]
    values: Mapping[tuple[Value | None, ...], tuple[Value, ...]]
    own: Measure | None = None  # instead of `values`: the subject's measure that holds its norm

    def look_up(self, facts: Facts, subject: Subject) -> Requirement | Reading:
        """The requirement, or an empty reading that tells why there is none."""
        if self.own:
            norm = self.own.read(facts, subject)
            return norm if norm.value is None else Requirement(self.relation, (norm.value,))
        readings = [measure.read(facts, subject) for measure in self.by]
        for reading in readings:
            if reading.value is None or reading.bounds:
                return Reading(None, gap=reading.gap)
        values = self.values.get(tuple(reading.value for reading in readings))
        return NOT_APPLICABLE if values is None else Requirement(self.relation, values)


@dataclass(frozen=True)
class Condition:
    terms: tuple[tuple[Measure, Requirement], ...]

    def status(self, facts: Facts, subject: Subject) -> Status:
        """`pass` if it holds and `not_applicable` if not; otherwise, why that cannot be told."""
        unsettled: Status = "pass"
        for measure, requirement in self.terms:
            reading = measure.read(facts, subject)
            status, proven = requirement.judge(reading)
            if status in ("fail", "not_applicable") and proven:
                return "not_applicable"
            if status != "pass":
                unsettled = reading.gap
        return unsettled

    def holds(self, facts: Facts, subject: Subject) -> bool:
        return self.status(facts, subject) == "pass"


@dataclass(frozen=True)
class Advice:
    text: Text
    status: Unmet
    where: Condition
    expected: tuple[tuple[Measure, Status], ...]  # how other measures must fare against the rule's norm


@dataclass(frozen=True)
class Grade:
    severity: Severity
    clause: str | None


@dataclass(frozen=True)
class Rule:
    id: str
    title: Text
    explanation: Text | None
    grade: Grade
    escalation: tuple[Condition, Grade] | None
    scope: Scope
    part_of: str | None
    section: str | None
    if_none: WithoutSubjects
    where: Condition
    measure: Measure
    norms: Norms
    message: Text | None
    undeclared: Text | None
    advice: tuple[Advice, ...]
    examples: Examples | None
    built_in: bool

    def grade_for(self, facts: Facts, subject: Subject) -> Grade:
        # Doubt about the condition must not soften the rule.
        if (
            self.escalation is None
            or (status := self.escalation[0].status(facts, subject)) == "not_applicable"
        ):
            return self.grade
        other = self.escalation[1]
        return other if status == "pass" else min(self.grade, other, key=lambda grade: RANKS[grade.severity])


RANKS: dict[Severity, int] = {"error": 0, "warning": 1, "note": 2}
