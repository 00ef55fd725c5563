"""Chooses the columns of force and displacement: by unit first, by name second, or else asks."""

import re
from dataclasses import dataclass

from entramado.errors import Fault, InvalidInput, Place
from entramado.i18n import Text, tr
from entramado.schemas.lab.records import ReadingOptions
from entramado.tabular import name_key, split_heading
from entramado.units.symbols import Dimension
from entramado_lab.reading.vocabulary import (
    COMMAND_NAME,
    DISPLACEMENT_NAME,
    DRIFT_NAME,
    DRIFTS,
    FORCE,
    FORCE_NAME,
    LENGTH,
    SIDE_NAME,
    channel_unit,
    is_named,
)

_LISTED = 40


@dataclass(frozen=True)
class Channel:
    index: int
    name: str | None
    unit: str | None

    @property
    def dimension(self) -> Dimension | None:
        unit = channel_unit(self.unit)
        return unit.dimension if unit else None

    def __str__(self) -> str:
        name = f" “{self.name[:60]}”" if self.name else ""
        return f"{self.index + 1}{name}" + (f" ({self.unit[:20]})" if self.unit else "")


@dataclass
class Choice:
    """What could not be settled is None, and is among the `questions`."""

    force: Channel | None
    displacement: Channel | None
    force_unit: str | None
    displacement_unit: str | None
    passed_over: list[Channel]
    questions: list[Fault]


def listing(channels: list[Channel]) -> list[str]:
    return [str(channel) for channel in channels[:_LISTED]]


def named(channels: list[Channel], name: str, *place: str | int) -> Channel:
    """The column with that number from 1, or else with that name."""
    name = name.strip()
    tests = (
        lambda channel: name == str(channel.index + 1),
        lambda channel: name == channel.name,
        lambda channel: (
            bool(channel.name)
            and name_key(channel.name) in (name_key(name), name_key(split_heading(name)[0]))
        ),
    )
    found = next(filter(None, ([c for c in channels if test(c)] for test in tests)), [])
    if len(found) == 1:
        return found[0]
    if found:
        detail = tr(
            "Several columns are named “{name}”: {columns}. Give the number of one.",
            name=name,
            columns=listing(found),
        )
    else:
        detail = tr(
            "There is no column of numbers “{name}”. The columns are: {columns}.",
            name=name,
            columns=listing(channels),
        )
    raise InvalidInput(detail, *place)


def choose_channels(channels: list[Channel], options: ReadingOptions) -> Choice:
    taken = [named(channels, name, *place) for name, place in other_columns(options)]
    force = displacement = None
    if options.force_column:
        force = named(channels, options.force_column, "force_column")
    if options.displacement_column:
        displacement = named(channels, options.displacement_column, "displacement_column")
    given = [channel for channel in (force, displacement, *taken) if channel]
    if len(set(given)) < len(given):
        twice = next(channel for channel in given if given.count(channel) > 1)
        raise InvalidInput(tr("Column {column} is given for two channels.", column=str(twice)))

    free = [c for c in channels if c not in given and not is_named(COMMAND_NAME, c.name)]
    forces, other_forces = ([force], []) if force else _candidates(free, (FORCE,), FORCE_NAME)
    movements, other_movements = [displacement] if displacement else [], list[Channel]()
    if not displacement:
        free = [channel for channel in free if [channel] != forces]
        movements, other_movements = _candidates(free, (LENGTH,), DISPLACEMENT_NAME)
        if not movements:
            drifts = [channel for channel in free if is_named(DRIFT_NAME, channel.name)]
            movements = _candidates(drifts, DRIFTS, DRIFT_NAME)[0]
    if len(channels) == 2 and len(forces) + len(movements) == 1:
        rest = [c for c in channels if c not in (*forces, *movements) and c.dimension is None]
        forces, movements = forces or rest, movements or rest

    force = forces[0] if len(forces) == 1 else None
    displacement = movements[0] if len(movements) == 1 and movements != forces else None
    choice = Choice(
        force,
        displacement,
        _unit(options.force_unit, force, (FORCE,), "force_unit"),
        _unit(options.displacement_unit, displacement, (LENGTH, *DRIFTS), "displacement_unit"),
        [*(other_forces if force else []), *(other_movements if displacement else [])],
        [],
    )
    choice.questions = _questions(choice, channels, forces, movements)
    return choice


def other_columns(options: ReadingOptions) -> list[tuple[str, Place]]:
    """The columns that the caller named besides the two channels, and where."""
    columns: list[tuple[str, Place]] = []
    for field in ("reference_column", "reaction_column"):
        if name := getattr(options, field):
            columns.append((name, (field,)))
    for field in ("uplift_columns", "support_columns"):
        columns += [(name, (field, at)) for at, name in enumerate(getattr(options, field) or ())]
    return columns


def _candidates(
    channels: list[Channel], dimensions: tuple[Dimension, ...], pattern: re.Pattern[str]
) -> tuple[list[Channel], list[Channel]]:
    """Those that may be the channel, and those of the right unit that their names ruled out."""
    by_unit = [channel for channel in channels if channel.dimension in dimensions]
    by_name = [channel for channel in by_unit if is_named(pattern, channel.name)]
    if len(by_name) == 1 and not is_named(SIDE_NAME, by_name[0].name):
        return by_name, [channel for channel in by_unit if channel not in by_name]
    # The main channel may be the one whose unit is missing, or not known.
    unitless = [c for c in channels if c.dimension is None and is_named(pattern, c.name)]
    return sorted([*by_unit, *unitless], key=lambda channel: channel.index), []


def _unit(
    given: str | None, channel: Channel | None, dimensions: tuple[Dimension, ...], field: str
) -> str | None:
    if not given:
        return channel.unit if channel and channel.dimension in dimensions else None
    unit = channel_unit(given)
    if not unit or unit.dimension not in dimensions:
        like = "N, kN, kgf, tf, lbf, kip" if FORCE in dimensions else "mm, cm, m, in, rad, %"
        raise InvalidInput(
            tr("“{unit}” is no unit for this channel. Use one like {like}.", unit=given, like=like),
            field,
        )
    return given


def _questions(
    choice: Choice, channels: list[Channel], forces: list[Channel], movements: list[Channel]
) -> list[Fault]:
    missing = [
        field
        for field, unit, candidates in (
            ("force_unit", choice.force_unit, forces),
            ("displacement_unit", choice.displacement_unit, movements),
        )
        if not unit and (len(candidates) < 2 or not any(c.dimension for c in candidates))
    ]
    no_units = tr(
        "Units are never guessed, and the file gives none that serves for: {fields}. "
        "Its columns are: {columns}.",
        fields=missing,
        columns=listing(channels),
    )
    add_it = tr("Give the unit of this channel.")
    questions = [Fault((field,), add_it if at else no_units) for at, field in enumerate(missing)]
    for field, chosen, candidates in (
        ("force_column", choice.force, forces),
        ("displacement_column", choice.displacement, movements),
    ):
        if not chosen:
            questions.append(Fault((field,), _which(field, candidates, channels)))
    return questions


def _which(field: str, candidates: list[Channel], channels: list[Channel]) -> Text:
    if len(candidates) > 1:
        return tr(
            "Several columns could be this channel: {columns}. Name one in “{field}”.",
            columns=listing(candidates),
            field=field,
        )
    return tr(
        "No column is known to be this channel. Name one in “{field}”: {columns}.",
        field=field,
        columns=listing(channels),
    )
