"""For each template, where Mako's own lexer finds its constructs; or null if Mako refuses it."""

import json
import re
import sys

from mako import parsetree
from mako.exceptions import MakoException
from mako.lexer import Lexer

KINDS = {
    parsetree.Expression: "expression",
    parsetree.ControlLine: "control",
    parsetree.Code: "code",
    parsetree.Comment: "comment",
    parsetree.Text: "text",
}


class RecordingLexer(Lexer):  # type: ignore[misc]
    """Notes each node as it is read, which gives them in order and with no tree to walk."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.constructs: list[dict[str, object]] = []
        self.last_match_start = 0

    def match_reg(self, reg: re.Pattern[str]) -> object:
        self.last_match_start = self.match_position
        return super().match_reg(reg)

    def append_node(self, nodecls: type, *args: object, **kwargs: object) -> None:
        kind = KINDS.get(nodecls, "tag")
        self.constructs.append(
            {"kind": kind, "start": self.last_match_start, "end": self.match_position}
        )
        super().append_node(nodecls, *args, **kwargs)


def constructs(text: str) -> list[dict[str, object]] | None:
    lexer = RecordingLexer(text)
    try:
        lexer.parse()
    except MakoException:
        return None
    return lexer.constructs


json.dump([constructs(text) for text in json.load(sys.stdin)], sys.stdout)
