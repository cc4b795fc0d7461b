/** Where docs/engines.md and docs/plim.md say that we differ from the reference. Fuzzing leaves these out. */
import { reprintedIn } from '../../server/src/compiler/mako/check/reprinted';
import { parseMako } from '../../server/src/compiler/mako/parse';
import { walk as walkMako } from '../../server/src/compiler/mako/walk';
import { walk } from '../../server/src/compiler/python/walk';

/** In a filter or a default, Mako prints a conditional expression or a lambda without its parentheses. */
export function mayBeGarbled(text: string): boolean {
  let found = false;
  walkMako(parseMako(text), (parent) => {
    for (const { nodes } of reprintedIn(parent))
      walk(nodes, ({ kind }) => void (found ||= kind === 'conditional' || kind === 'lambda'));
  });
  return found;
}

/** We know no names of Unicode characters. */
export function namesCharacter(text: string): boolean {
  return /\\N\{[^}]+\}/.test(text);
}
