"""What a report says, in no format, language or units yet."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from entramado.i18n import Text, tr
from entramado.results import Answer, Check, Step, Verdict
from entramado.units.kinds import Quantity

VERDICTS: dict[Verdict | None, Text] = {
    "pass": tr("Passes"),
    "fail": tr("Fails"),
    "not_permitted": tr("Not permitted"),
    None: tr("Not checked"),
}


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict | None
    utilization: float | None

    @classmethod
    def of(cls, result: Answer | Check) -> "Outcome":
        return cls(result.verdict, result.utilization)

    @property
    def band(self) -> str:
        """Which colour it takes. Wherever the colour shows, so does the figure or the verdict."""
        if self.verdict != "pass":
            return "none" if self.verdict is None else "over"
        utilization = self.utilization or 0.0
        return "low" if utilization <= 0.5 else "mid" if utilization <= 0.9 else "high"

    @property
    def figure(self) -> str:
        """Two decimals, which never make a failure read as 1.00."""
        if self.utilization is None:
            return ""
        return f"{max(self.utilization, 1.01) if self.verdict == 'fail' else self.utilization:.2f}"


COLOURS = {
    "low": "#2f6f9f",
    "mid": "#2e7d4f",
    "high": "#a86500",
    "over": "#c0272d",
    "none": "#6b7280",
}


class Clause(str):
    """A reference to a standard, whose few common words are translated when it is shown."""


Cell = Text | Quantity | Outcome | str | float | int | None
Row = list[tuple[Text | str, Cell]]  # Each cell with the heading of its column.


@dataclass(frozen=True)
class Banner:
    verdict: Verdict | None
    lines: Sequence[Text]

    @property
    def band(self) -> str:
        return "mid" if self.verdict == "pass" else "over"


@dataclass(frozen=True)
class Heading:
    text: Text | str
    minor: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: Text | str


@dataclass(frozen=True)
class Notes:
    title: Text
    items: Sequence[Text | str]
    alert: bool = False
    on_cover: bool = False


@dataclass(frozen=True)
class Facts:
    title: Text | None
    rows: Sequence[tuple[Text | str, Cell]]


@dataclass(frozen=True)
class Table:
    title: Text | None
    columns: Sequence[Text | str]
    rows: Sequence[Sequence[Cell]]

    @classmethod
    def of(cls, title: Text | None, rows: Iterable[Sequence[tuple[Text | str, Cell]]]) -> "Table":
        """From rows of (heading, cell). A column that is empty all the way down is left out."""
        columns = [
            column
            for column in zip(*rows, strict=True)
            if any(cell not in (None, "") for _, cell in column)
        ]
        cells = [[cell for _, cell in row] for row in zip(*columns, strict=True)]
        return cls(title, [column[0][0] for column in columns], cells)


@dataclass(frozen=True)
class Drawing:
    svg: str
    caption: Text


@dataclass(frozen=True)
class Working:
    steps: Sequence[Step]


Block = Banner | Heading | Paragraph | Notes | Facts | Table | Drawing | Working


@dataclass
class Chapter:
    id: str
    title: Text
    blocks: list[Block]

    def __post_init__(self) -> None:
        self.blocks = [block for block in self.blocks if not _is_empty(block)]

    def add(self, block: Block) -> None:
        if not _is_empty(block):
            self.blocks.append(block)


@dataclass
class Document:
    title: Text
    subject: Text | str
    codes: Sequence[str]
    version: str
    chapters: list[Chapter]
    date: datetime.date = field(default_factory=datetime.date.today)

    def __post_init__(self) -> None:
        self.chapters = [chapter for chapter in self.chapters if chapter.blocks]


def _is_empty(block: Block) -> bool:
    match block:
        case Table() | Facts():
            return not block.rows
        case Notes():
            return not block.items
        case Working():
            return not block.steps
    return False
