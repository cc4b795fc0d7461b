"""Exceptions that end a render.

They derive from `BaseException`, so that a template's `except Exception` does not catch them.
"""


class TimeLimit(BaseException):
    pass


class OutputLimit(BaseException):
    pass


class BrokenTemplate(BaseException):
    """A template that the render needs cannot be compiled. The server has the diagnostics."""

    def __init__(self, template: int) -> None:
        self.template = template
