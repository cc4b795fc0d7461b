"""The Python side of the built-in engine's process, which takes render jobs from the server.

`server/src/render/builtin/messages.ts` describes the JSON that passes between them.
"""
