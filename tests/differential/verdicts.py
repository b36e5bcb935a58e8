"""What the examination of a case gives."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Fault:
    kind: str  # which shrinking keeps
    details: str = ""


@dataclass
class Verdict:
    fault: Fault | None = None
    seen: Counter = field(default_factory=Counter)  # the answers in which each statistic was positive
