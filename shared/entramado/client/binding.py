"""An operation is declared once, and becomes a typed method of either client."""

from typing import Any, Generic, TypeVar, overload

from entramado.client import asynchronous, synchronous
from entramado.client.asynchronous import Awaiting
from entramado.client.synchronous import Blocking
from entramado.schemas.base import Page

A = TypeVar("A")
B = TypeVar("B")


class Operation(Generic[B, A]):
    @overload
    def __init__(self: "Operation[None, A]", route: str, body: None, answer: type[A]) -> None: ...
    @overload
    def __init__(self, route: str, body: type[B], answer: type[A]) -> None: ...
    def __init__(self, route: str, body: type[B] | None, answer: type[A]) -> None:
        self.method, self.path = route.split()
        self.body, self.answer = body, answer

    @overload
    def __get__(self, client: Blocking, owner: type) -> synchronous.Method[B, A]: ...
    @overload
    def __get__(self, client: Awaiting, owner: type) -> asynchronous.Method[B, A]: ...
    def __get__(self, client: Any, owner: type) -> Any:
        style: Any = synchronous if isinstance(client, Blocking) else asynchronous
        return style.Method(client, self.method, self.path, self.answer) if client else self


class Listing(Generic[A]):
    def __init__(self, route: str, item: type[A]) -> None:
        self.method, self.path = route.split()
        self.item: Any = item

    @overload
    def __get__(self, client: Blocking, owner: type) -> synchronous.PagedMethod[A]: ...
    @overload
    def __get__(self, client: Awaiting, owner: type) -> asynchronous.PagedMethod[A]: ...
    def __get__(self, client: Any, owner: type) -> Any:
        style: Any = synchronous if isinstance(client, Blocking) else asynchronous
        page = Page.__class_getitem__(self.item)
        return style.PagedMethod(client, self.method, self.path, page) if client else self
