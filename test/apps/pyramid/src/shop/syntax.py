import re

from plim import preprocessor_factory

ICON = re.compile(r"@(?P<name>\w+)")


def parse_icon(indent, line, matched, source, syntax):
    return f'<i class="{matched.group("name")}"></i>', indent, "", source


preprocessor = preprocessor_factory(custom_parsers=[(ICON, parse_icon)])
