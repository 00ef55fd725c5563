"""Makes a record's answers from its bytes and its settings."""

import hashlib
from collections import deque
from collections.abc import Callable

from entramado.errors import InvalidInput
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.curves import Loops, Points
from entramado.schemas.lab.records import (
    Preview,
    Question,
    Record,
    RecordHead,
    RecordSettings,
)
from entramado_lab.reading.layout import survey
from entramado_lab.reading.signals import extract, read_signals
from entramado_lab.reduction.envelopes import thinned
from entramado_lab.reduction.history import History
from entramado_lab.reduction.record import reduce_record
from entramado_lab.reduction.signals import Signals

DRAWN_ROWS = 8000
_MOST_KEPT_ROWS = 2_000_000
# Plots and a fit follow an upload, and reading a long file takes longer than they do.
_last_read: deque[tuple[str, RecordSettings, History]] = deque(maxlen=1)


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def settings_of(given: RecordSettings, earlier: RecordSettings | None = None) -> RecordSettings:
    """What was given replaces the earlier setting; a null takes it away."""
    names = given.model_fields_set & RecordSettings.model_fields.keys()
    return (earlier or RecordSettings()).model_copy(update={n: getattr(given, n) for n in names})


def reduce_file(
    head: RecordHead, content: bytes, settings: RecordSettings, progress: Callable[[float], None]
) -> Record:
    reading = Findings()
    signals, detected = read_signals(content, settings, reading)
    progress(0.7)
    label = {name: getattr(head, name) for name in RecordHead.model_fields}
    label["name"] = settings.name or head.file_name
    reduction = reduce_record(signals, settings.model_copy(update={"name": label["name"]}))
    reduction.warnings[:0] = reading.warnings
    if reduction.envelopes:
        _keep(head, settings, signals)
    return Record(
        **label, **dict(reduction), rows=len(signals.force), settings=settings, detected=detected
    )


def preview(content: bytes, settings: RecordSettings) -> Preview:
    findings = Findings()
    layout = survey(content, settings, findings)
    questions = []
    try:
        extract(layout, settings, findings)
    except InvalidInput as error:
        questions = [Question(pointer=fault.pointer, detail=fault.detail) for fault in error.faults]
    return Preview(detected=layout.detected, questions=questions, warnings=findings.warnings)


def history_of(record: Record, content: bytes) -> History:
    for sha256, settings, history in tuple(_last_read):
        if (sha256, dict(settings)) == (record.sha256, dict(record.settings)):
            return history
    signals, _ = read_signals(content, record.settings, Findings())
    return _keep(record, record.settings, signals)


def _keep(head: RecordHead, settings: RecordSettings, signals: Signals) -> History:
    history = History.of(signals, settings)
    if len(history.d) <= _MOST_KEPT_ROWS:
        _last_read.append((head.sha256, settings, history))
    return history


def loops_of(record: Record, content: bytes) -> Loops:
    history = history_of(record, content)
    rows = thinned(history.d, history.F, DRAWN_ROWS)
    points = Points(displacement=history.d[rows], force=history.F[rows])
    return Loops(rows=record.rows, points=points, envelopes=record.envelopes)
