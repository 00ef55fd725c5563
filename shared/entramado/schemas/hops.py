"""The messages of Hops, by which Grasshopper solves a component on a server."""

from pydantic import ConfigDict, Field

from entramado.schemas.base import Schema, sparse
from entramado.schemas.quantities import Words


class HopsMessage(Schema):
    model_config = ConfigDict(extra="ignore")  # The plug-in sends settings of its own too.


class HopsLeaf(HopsMessage):
    type: str | None = Field(None, description="A .NET type, such as `System.Double`.")
    data: str = Field(description="The value, as JSON.")


class HopsTree(HopsMessage):
    ParamName: str
    InnerTree: dict[str, list[HopsLeaf]] = Field(description="Leaves by path, such as `{0}`.")


class HopsRequest(HopsMessage):
    pointer: str = Field(description="The component's path or URL.")
    values: list[HopsTree] = Field(default_factory=list, max_length=100)


class HopsAnswer(HopsMessage):
    values: list[HopsTree] = Field(default_factory=list)
    errors: list[Words] | None = sparse()
    warnings: list[str] | None = sparse()


class HopsParameter(HopsMessage):
    Name: str
    Nickname: str
    Description: Words
    ParamType: str
    ResultType: str
    AtLeast: int = 1
    AtMost: int = 1
    Default: str | float | None = sparse()


class HopsComponent(HopsMessage):
    Uri: str
    Name: str
    Nickname: str
    Description: Words
    Category: str = "Entramado"
    Subcategory: str = "Timber"
    Inputs: list[HopsParameter]
    Outputs: list[HopsParameter]
