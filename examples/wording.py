"""Functions for `<%namespace module="wording"/>`. Mako passes its context first."""

import calendar


def count(_context: object, number: int, noun: str) -> str:
    """A number with its noun: "1 packet", "12 packets"."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def month_name(_context: object, month: int) -> str:
    """The name of a month, counted from 1."""
    return calendar.month_name[month]
