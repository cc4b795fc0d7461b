/** A module with a custom Plim parser, which turns `http://host/x > Title` into a link. */
export const LINK_PARSER = `
import re
from plim import preprocessor_factory

def parse_link(indent, line, matched, source, syntax):
    return '<a href="{}">{}</a>'.format(*matched.groups()), indent, '', source

custom_preprocessor = preprocessor_factory(
    custom_parsers=[(re.compile(r'(https?://\\S+) > (.*)'), parse_link)]
)
`;
