"""Reasons to end a render. None is an `Exception`, so a template's `except Exception` misses it."""


class TimeLimit(BaseException):
    pass


class OutputLimit(BaseException):
    pass


class BrokenTemplate(BaseException):
    """A template that the render needs cannot be compiled. The other side knows why."""

    def __init__(self, template: int) -> None:
        self.template = template
