"""Ids for a file's elements."""


class Names:
    """Gives ids that are unique, however often a file repeats a name."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._repeats: dict[str, int] = {}

    def __call__(self, name: str) -> str:
        unique = name = " ".join(name.split())[-180:] or "?"
        while unique in self._taken:
            self._repeats[name] = self._repeats.get(name, 1) + 1
            unique = f"{name} ({self._repeats[name]})"
        self._taken.add(unique)
        return unique
