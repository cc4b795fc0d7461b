"""Objects from data files, whose members can be read as `a.b` as well as `a['b']`."""

from __future__ import annotations

from typing import Any, Callable

#: Makes the placeholder for a missing member from its full name, such as `user.email`.
PlaceholderFactory = Callable[[str], object]


class Record(dict):  # type: ignore[type-arg]  # Python 3.8 cannot subscript it.
    __slots__ = ("__make_placeholder", "__name")

    def _name_as(self, name: str, make_placeholder: PlaceholderFactory | None) -> None:
        object.__setattr__(self, "_Record__name", name)
        object.__setattr__(self, "_Record__make_placeholder", make_placeholder)

    def __getattribute__(self, name: str) -> Any:
        if name.startswith("__") or not dict.__contains__(self, name):
            return object.__getattribute__(self, name)
        if hasattr(dict, name):
            return _also_callable(self[name], object.__getattribute__(self, name))
        return self[name]

    def __getattr__(self, name: str) -> Any:
        # Libraries probe for private names such as `__html__`, and must not find them.
        if name.startswith("_") or not getattr(self, "_Record__make_placeholder", None):
            raise AttributeError(f"'dict' object has no attribute {name!r}")
        return self.__make_placeholder(f"{self.__name}.{name}")

    def __missing__(self, key: object) -> Any:
        if not getattr(self, "_Record__make_placeholder", None):
            raise KeyError(key)
        return self.__make_placeholder(f"{self.__name}[{key!r}]")

    def __setattr__(self, name: str, value: object) -> None:
        self[name] = value

    def __reduce__(self) -> tuple[Any, ...]:
        return Record, (), None, None, iter(dict.items(self))


# Python's own messages name the type, and the template's author thinks of a dict.
Record.__name__ = "dict"


def as_records(
    value: object, name: str, make_placeholder: PlaceholderFactory | None, seen: dict[int, object]
) -> Any:
    """Copies plain dicts and lists at any depth. `seen` preserves sharing and cycles."""
    if id(value) in seen:
        return seen[id(value)]
    if type(value) is dict:
        record = seen[id(value)] = Record()
        Record._name_as(record, name, make_placeholder)
        for key, item in value.items():
            record[key] = as_records(item, f"{name}.{key}", make_placeholder, seen)
        return record
    if type(value) is list:
        items: list[object] = []
        seen[id(value)] = items
        for index, item in enumerate(value):
            items.append(as_records(item, f"{name}[{index}]", make_placeholder, seen))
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
