"""Describes a component to Hops, and turns its trees of values into plain ones and back."""

import json
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from entramado.documents import read_json
from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import Text, tr
from entramado.schemas.hops import HopsComponent, HopsLeaf, HopsParameter, HopsTree

PATH = "/v1/projects/hops"
Values = dict[str, Any]
_DOTNET = {"Text": "System.String", "Number": "System.Double", "Line": "Rhino.Geometry.Line"}
_ANY_COUNT = 2**31 - 1


class Port(NamedTuple):
    name: str
    kind: Literal["Text", "Number", "Line"]
    about: Text
    default: str | float | None = None
    many: bool = False

    def described(self) -> HopsParameter:
        return HopsParameter(
            Name=self.name,
            Nickname=self.name,
            Description=self.about,
            ParamType=self.kind,
            ResultType=_DOTNET[self.kind],
            AtMost=_ANY_COUNT if self.many else 1,
            Default=self.default,
        )

    def read(self, tree: HopsTree | None) -> Any:
        leaves = [leaf for branch in tree.InnerTree.values() for leaf in branch] if tree else []
        if not leaves and self.default is not None:
            return self.default
        if len(leaves) != 1:
            raise InvalidInput(tr("Connect one value to this input."))
        value = read_json(leaves[0].data.encode(errors="replace"))
        if self.kind == "Number" and type(value) not in (int, float):
            raise InvalidInput(tr("Must be a plain number, with no quotes and no unit."))
        return value if self.kind == "Number" or isinstance(value, str) else leaves[0].data

    def written(self, value: Any) -> HopsTree:
        items = value if self.many else [] if value is None else [value]
        leaves = [HopsLeaf(type=_DOTNET[self.kind], data=json.dumps(item)) for item in items]
        return HopsTree(ParamName=self.name, InnerTree={"{0}": leaves})


class Component(NamedTuple):
    """It makes a request to `route` of its inputs, and its outputs of both request and answer."""

    name: str
    about: Text
    route: str
    inputs: list[Port]
    outputs: list[Port]
    request: Callable[[Values], Any]
    results: Callable[[Any, Any], Values]

    def described(self) -> HopsComponent:
        return HopsComponent(
            Uri=f"{PATH}/{self.name}",
            Name=self.name.title(),
            Nickname=self.name.title(),
            Description=self.about,
            Inputs=[port.described() for port in self.inputs],
            Outputs=[port.described() for port in self.outputs],
        )

    def read(self, trees: list[HopsTree]) -> Values:
        given = {tree.ParamName: tree for tree in trees}
        for name in given:
            choose({port.name: port for port in self.inputs}, name)
        values = {}
        for port in self.inputs:
            with inside(port.name):
                values[port.name] = port.read(given.get(port.name))
        return values
