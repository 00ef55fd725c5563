"""The report of a series of tests."""

from collections.abc import Iterator, Sequence

from entramado.glossary import term
from entramado.i18n import Language, Presentation, tr
from entramado.results import Answer, Step
from entramado.schemas.lab.curves import Loops
from entramado.schemas.lab.series import Series, Specimen, Statistics
from entramado.sheet import SYMBOL
from entramado.units.kinds import LENGTH
from entramado_projects.reports import answers
from entramado_projects.reports.document import (
    Block,
    Cell,
    Chapter,
    Document,
    Facts,
    Heading,
    Notes,
    Paragraph,
    Row,
    Table,
    Working,
)
from entramado_projects.reports.loops import draw_loops


def series_document(
    series: Series, loops: Sequence[Loops | None], presentation: Presentation
) -> Document:
    """`loops` are those of each specimen, where it has a record."""
    lang = presentation.lang
    findings = Answer(warnings=series.warnings, provenance=series.provenance)
    provenance = answers.provenance(findings, lang, (tr("Series"), series.id))
    provenance.add(Table.of(tr("Records"), (_record(s) for s in series.specimens if s.record)))
    return Document(
        tr("Test report"),
        series.name,
        series.provenance.codes,
        series.provenance.version,
        [
            Chapter("summary", tr("Summary"), list(_summary(series, findings, lang))),
            Chapter("specimens", tr("Specimens"), list(_specimens(series, loops, presentation))),
            Chapter("calculations", tr("Calculations"), list(_working(series, lang))),
            answers.closing(findings),
            provenance,
        ],
    )


def _summary(series: Series, findings: Answer, lang: Language) -> Iterator[Block]:
    about: Row = [
        (tr("Kind of specimen"), term(series.kind, lang)),
        (tr("Specimens"), series.sample_size),
        (tr("Length"), LENGTH(series.length) if series.length else None),
        (tr("Height"), LENGTH(series.height) if series.height else None),
        (tr("Source"), series.source),
    ]
    yield Facts(None, [(label, cell) for label, cell in about if cell])
    if series.description:
        yield Paragraph(series.description)
    synthetic = [specimen.name for specimen in series.specimens if specimen.synthetic]
    yield Notes(tr("Synthetic specimens, which no test made"), synthetic, alert=True, on_cover=True)
    yield from answers.opening(findings)
    rows = (_statistics(term(name, lang), row) for name, row in series.statistics.items())
    yield Table.of(tr("Statistics"), rows)
    yield Paragraph(tr("The 5 % values are lower limits at 75 % confidence."))


def _statistics(name: str, row: Statistics) -> Row:
    return [
        (tr("Property"), name),
        ("n", row.count),
        (tr("Mean"), row.mean),
        (tr("Standard deviation"), row.standard_deviation),
        (tr("Coefficient of variation"), row.cov),
        ("5 %, EN 14358", row.en14358.lower if row.en14358 else None),
        ("5 %, ASTM D2915", row.astm_d2915.lower if row.astm_d2915 else None),
        (tr("5 %, by rank"), row.nonparametric.lower if row.nonparametric else None),
    ]


def _specimens(
    series: Series, loops: Sequence[Loops | None], presentation: Presentation
) -> Iterator[Block]:
    def figure(specimen: Specimen, name: str) -> Cell:
        return specimen.properties.get(name)

    names = list(dict.fromkeys(name for each in series.specimens for name in each.properties))
    for start in range(0, len(names), 6):
        yield Table.of(
            None,
            (
                [
                    (tr("Specimen"), each.name),
                    *((term(n, presentation.lang), figure(each, n)) for n in names[start:][:6]),
                ]
                for each in series.specimens
            ),
        )
    for specimen, curves in zip(series.specimens, loops, strict=False):
        if curves:
            yield Heading(specimen.name)
            yield draw_loops(specimen.name, curves, presentation)


def _working(series: Series, lang: Language) -> Iterator[Block]:
    """Under each property's own heading, its name need not stand in every symbol."""
    for name in series.statistics:
        short = {f"{letter}_{name}": letter for letter in "nks"}
        short |= {f"{name}_{which}": f"x_{which}" for which in ("mean", "geo", "05")}
        steps = [_renamed(step, short) for step in series.steps or [] if step.symbol in short]
        if steps:
            yield Heading(term(name, lang), minor=True)
            yield Working(steps)


def _renamed(step: Step, symbols: dict[str, str]) -> Step:
    formula = step.formula and SYMBOL.sub(lambda at: symbols.get(at[0], at[0]), step.formula)
    inputs = {symbols.get(name, name): value for name, value in step.inputs.items()}
    return step.model_copy(
        update={"symbol": symbols[step.symbol], "formula": formula, "inputs": inputs}
    )


def _record(specimen: Specimen) -> Row:
    return [
        (tr("Specimen"), specimen.name),
        (tr("Record"), specimen.record),
        (tr("Revision"), specimen.revision),
        ("SHA-256", specimen.sha256 and specimen.sha256[:16]),
    ]
