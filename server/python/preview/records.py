"""Objects from data files, which answer to `a.b` as well as `a['b']`."""

from __future__ import annotations

from typing import Any, Callable

#: Makes what stands for a missing member, from its full name: `user.email`.
StandIn = Callable[[str], object]


class Record(dict):  # type: ignore[type-arg]  # Python 3.8 cannot subscript it.
    __slots__ = ("__name", "__stand_in")

    def _name_as(self, name: str, stand_in: StandIn | None) -> None:
        object.__setattr__(self, "_Record__name", name)
        object.__setattr__(self, "_Record__stand_in", stand_in)

    def __getattribute__(self, name: str) -> Any:
        if name.startswith("__") or not dict.__contains__(self, name):
            return object.__getattribute__(self, name)
        if hasattr(dict, name):
            return _also_callable(self[name], object.__getattribute__(self, name))
        return self[name]

    def __getattr__(self, name: str) -> Any:
        # Libraries probe for private names such as `__html__`, and must not find them.
        if name.startswith("_") or not getattr(self, "_Record__stand_in", None):
            raise AttributeError(f"'dict' object has no attribute {name!r}")
        return self.__stand_in(f"{self.__name}.{name}")

    def __missing__(self, key: object) -> Any:
        if not getattr(self, "_Record__stand_in", None):
            raise KeyError(key)
        return self.__stand_in(f"{self.__name}[{key!r}]")

    def __setattr__(self, name: str, value: object) -> None:
        self[name] = value

    def __reduce__(self) -> tuple[Any, ...]:
        return Record, (), None, None, iter(dict.items(self))


# Python's own messages name the type, and the template's author thinks of a dict.
Record.__name__ = "dict"


def as_records(value: object, name: str, stand_in: StandIn | None, seen: dict[int, object]) -> Any:
    """Copies plain dicts and lists at any depth. `seen` keeps shared and circular ones so."""
    if id(value) in seen:
        return seen[id(value)]
    if type(value) is dict:
        record = seen[id(value)] = Record()
        Record._name_as(record, name, stand_in)
        for key, item in value.items():
            record[key] = as_records(item, f"{name}.{key}", stand_in, seen)
        return record
    if type(value) is list:
        items: list[object] = []
        seen[id(value)] = items
        for index, item in enumerate(value):
            items.append(as_records(item, f"{name}[{index}]", stand_in, seen))
        return items
    return value


def _also_callable(value: Any, method: Callable[..., object]) -> object:
    """For a key such as `items`: `cart.items` is the value, and `cart.items()` is the method."""
    members: dict[str, object] = {"__call__": staticmethod(method)}
    if value is None or isinstance(value, bool):
        # These types cannot be subclassed.
        members["__bool__"] = lambda _: bool(value)
        members["__repr__"] = lambda _: repr(value)
        members["__eq__"] = lambda _, other: value == other
        return type(type(value).__name__, (), members)()
    if type(value) in (Record, list, str, int, float):
        return type(type(value).__name__, (type(value),), members)(value)
    return value
