"""Statistics of tests, and their way into the catalogue."""

import re
from datetime import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.results import Step
from entramado.schemas.assemblies import Assembly
from entramado.schemas.base import Count, Name, Number, Schema, sparse
from entramado.schemas.lab.common import Findings, Loading
from entramado.schemas.lab.curves import GivenEnvelope, Points
from entramado.schemas.lab.records import Remark
from entramado.schemas.materials import FASTENER_MOMENT, Timber
from entramado.schemas.quantities import Figure, Length, Size, Values
from entramado.units import kinds
from entramado.units.kinds import Quantity
from entramado.units.typed import read_quantity

Method = Literal["en14358", "astm_d2915"]
Distribution = Literal["lognormal", "normal", "nonparametric"]
MOST_SPECIMENS = 5000
_PER_SMALL_LENGTH = re.compile(r"/ ?(mm|cm|in)$")
_KINDS = (
    *(kinds.FORCE, kinds.STRESS, kinds.DENSITY, kinds.SIZE, kinds.LINE_LOAD),
    *(FASTENER_MOMENT, kinds.PERCENT, kinds.ANGLE),
)


def _read_result(given: Any) -> Quantity | float:
    """A quantity whose unit tells its kind, or a plain number."""
    if type(given) in (int, float) and abs(given) < 1e30:
        return float(given)
    faults = []
    is_stiffness = _PER_SMALL_LENGTH.search(
        str(given.get("unit") if type(given) is dict else given)
    )
    for kind in (kinds.STIFFNESS, *_KINDS) if is_stiffness else _KINDS:
        try:
            return kind(read_quantity(given, kind))
        except InvalidInput as error:
            faults.append(error)
    raise faults[0]


def _read_results(given: Any) -> list[Quantity | float]:
    if isinstance(given, dict) and isinstance(given.get("value"), list):
        given = [{**given, "value": value} for value in given["value"]]
    if not isinstance(given, list) or len(given) > MOST_SPECIMENS:
        raise InvalidInput(tr("Must be a list of at most {limit} results.", limit=MOST_SPECIMENS))
    results = []
    for index, item in enumerate(given):
        with inside(index):
            results.append(_read_result(item))
    return results


Results = Annotated[
    list[Any],
    PlainValidator(_read_results),
    WithJsonSchema(
        {
            "anyOf": [
                {"type": "array", "items": {"type": ["string", "number", "object"]}},
                {"type": "object"},
            ]
        }
    ),
]


class CharacteristicRequest(Schema):
    method: Method
    distribution: Distribution = Field(
        description="EN 14358 takes strength as lognormal, and density as normal."
    )
    values: Results = Field(description="Quantities of one kind, or plain numbers.")
    compare_with: Results | None = Field(None, description="A second group, to compare means.")


class Spread(Schema):
    count: int
    mean: Figure
    standard_deviation: Figure
    cov: float | None
    least: Figure
    most: Figure


class Comparison(Spread):
    ratio: float | None = Field(description="The first group's mean over this one's.")
    p_value: float | None = Field(description="Of Welch's two-sided test that they are equal.")


class Limits(Schema):
    """The 5 % and 95 % values, at 75 % confidence."""

    method: Method
    distribution: Distribution
    lower: Figure
    upper: Figure
    factor: float | None = Field(description="The standard deviations from the mean.")
    rank: int | None = Field(description="Of the result that is the non-parametric limit.")


class CharacteristicAnswer(Findings, Limits, Spread):
    comparison: Comparison | None = sparse()


class SpecimenGiven(Schema):
    """A stored `record`, an `envelope` from a report, or the `values` that were measured."""

    name: Name | None = sparse()
    record: Name | None = sparse(description="A record's id.")
    revision: Count | None = sparse(ge=1, le=10**6, description="Of the record; else its latest.")
    envelope: GivenEnvelope | None = sparse()
    values: dict[Name, Any] | None = sparse(description='Such as {"fb": "41 MPa"}.')
    loading: Loading | None = sparse(description="Of an envelope or values.")

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        sources = ["record", "envelope", "values"]
        if sum(getattr(self, name) is not None for name in sources) != 1:
            raise InvalidInput(tr("Give one of these, and only one: {names}.", names=sources))
        return self


SeriesKind = Literal[
    "timber",
    "wall",
    "joint",
    "diaphragm",
    "embedment",
    "fastener_bending",
    "withdrawal",
    "pull_through",
]


class SeriesAbout(Schema):
    name: Name
    kind: SeriesKind
    description: Remark | None = sparse(description="The build-up for which the results hold.")
    source: Name | None = sparse(description="The laboratory's report, or the publication.")
    length: Length | None = sparse(description="Of the walls, unless their records say it.")
    height: Length | None = sparse()


class SeriesRequest(SeriesAbout):
    specimens: list[SpecimenGiven] = Field(max_length=MOST_SPECIMENS)


class Specimen(Schema):
    name: str
    record: str | None = None
    revision: int | None = None
    sha256: str | None = None
    loading: Loading | None = None
    synthetic: bool = False
    properties: Values
    points: Points | None = sparse(description="Of its envelope.")


class Statistics(Spread):
    en14358: Limits | None
    astm_d2915: Limits | None
    nonparametric: Limits | None = Field(description="From 28 specimens.")


class SeriesHead(Schema):
    id: str
    name: str
    kind: SeriesKind
    sample_size: int
    created: datetime


class Series(Findings, SeriesAbout, SeriesHead):
    """A series never changes. To add a specimen, make another."""

    specimens: list[Specimen]
    statistics: dict[str, Statistics]


class PublishRequest(Schema):
    id: Name = Field(description="The catalogue id. Publishing to it again adds a revision.")
    name: Name | None = sparse(description="Unstated, the series' own.")
    method: Method | None = sparse(description="`en14358`; for allowable stresses, `astm_d2915`.")
    distribution: Distribution | None = sparse(description="Of strength. Unstated, lognormal.")
    basis: Literal["characteristic", "allowable"] | None = sparse(description="Of a timber.")
    pieces: Literal["full_size", "small_clear"] | None = sparse(description="Of a timber.")
    strength_ratio: Number | None = sparse(
        gt=0, le=1, description="Of the grade. Small clear specimens need it."
    )
    wood: Literal["softwood", "hardwood"] | None = sparse()
    depth: Size | None = sparse(description="Of the pieces tested in bending or tension.")
    sections: Name | None = sparse(description='The section catalogue from which "auto" picks.')
    fasteners: Count | None = sparse(
        ge=1,
        le=1000,
        description="Fasteners, or stations of a panel joint, in a specimen. The entry is for one.",
    )


class Publishing(Findings):
    id: str
    revision: int
    series: str
    sample_size: int
    timber: Timber | None = sparse()
    assembly: Assembly | None = sparse()
    steps: list[Step]
