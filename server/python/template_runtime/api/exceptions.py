"""The exception classes that templates import from `mako.exceptions`."""


class MakoException(Exception):
    pass


class RuntimeException(MakoException):
    pass


class CompileException(MakoException):
    pass


class SyntaxException(MakoException):
    pass


class UnsupportedError(MakoException):
    pass


class NameConflictError(MakoException):
    pass


class TemplateLookupException(MakoException):
    pass


class TopLevelLookupException(TemplateLookupException):
    pass
