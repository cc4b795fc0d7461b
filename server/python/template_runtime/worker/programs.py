"""Asks the server for compiled templates, and keeps their code from one render to the next."""

from __future__ import annotations

import json
from collections import OrderedDict
from collections.abc import Callable
from typing import Any

from ..program import Program
from ..stops import BrokenTemplate

Ask = Callable[[str], str]

_MOST_PROGRAMS = 256
_programs: OrderedDict[int, Program] = OrderedDict()


class RemotePrograms:
    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self._found: dict[tuple[object, ...], Any] = {}
        self._code: dict[str, Any] = {}
        #: The questions about templates so far, with their answers.
        self.asked: dict[tuple[object, ...], Any] = {}

    def entry(self) -> Program:
        program = self._find("entry")
        if not program:
            raise FileNotFoundError("The template cannot be read.")
        return program

    def resolve(self, origin: str, reference: str) -> Program | None:
        return self._find("resolve", origin, reference)

    def candidate(self, origin: Program, site: int) -> Program | None:
        return self._find("candidate", origin.path, site)

    def panel(self, origin: str, name: str) -> Program | None:
        return self._find("panel", origin, name)

    def _find(self, *question: object) -> Program | None:
        while question not in self._found:
            self._take_reply(*question)
        answer = self.asked[question] = self._found[question]
        if answer and answer["isBroken"]:
            raise BrokenTemplate(answer["id"])
        return self._program(answer["id"]) if answer else None

    def _program(self, id: int) -> Program:
        if id not in _programs:
            while str(id) not in self._code:
                self._take_reply("code", id)
            code = self._code[str(id)]
            _programs[id] = Program(
                id,
                code["path"],
                code["uri"],
                code["sections"],
                code["texts"],
                code["hasOnlyDefinitions"],
            )
        _programs.move_to_end(id)
        if len(_programs) > _MOST_PROGRAMS:
            _programs.popitem(last=False)
        return _programs[id]

    def _take_reply(self, *question: object) -> None:
        """Reads one reply. The first few are sent unasked, and may not answer this question."""
        reply = json.loads(self._ask(json.dumps(question)))
        self._found.update({tuple(search): found for search, found in reply["found"]})
        self._code.update(reply["code"])
