"""The Python end of `render/builtin`, whose `messages.ts` describes the JSON that passes."""
