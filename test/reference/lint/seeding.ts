/** Mistakes to plant in a real template. Each is found on its tree, and changes one place. */
import { linkedBy } from '../../../server/src/analysis/inheritance';
import { Resolver } from '../../../server/src/analysis/resolver';
import { signatureOf } from '../../../server/src/analysis/signatures';
import type { Template } from '../../../server/src/analysis/template';
import type { Workspace } from '../../../server/src/analysis/workspace';
import { fragmentsOf, walk } from '../../../server/src/compiler/mako/walk';
import { span, type Identifier, type Span } from '../../../server/src/util/span';

export const KINDS = ['def', 'path', 'end line', 'bracket', 'argument'] as const;

export interface Seed {
  readonly kind: (typeof KINDS)[number];
  readonly span: Span;
  readonly text: string;
  /** A diagnostic is on the right line if it starts on a line that one of these touches. */
  readonly blame: readonly Span[];
}

export function seedsIn(workspace: Workspace, template: Template): Seed[] {
  const resolver = new Resolver(workspace, template);
  return [...paths(resolver), ...calls(resolver), ...structure(template)];
}

/** Swaps, drops, doubles or replaces a letter; which, and where, follows from the word's place. */
function misspelt(kind: Seed['kind'], word: Identifier): Seed[] {
  const { text, start } = word;
  const places = [...text.matchAll(/([a-z])(?!\1)(?=[a-z])/g)].map(({ index }) => index);
  const at = places[(start >> 2) % places.length];
  if (at === undefined) return [];
  const [one, next] = [text.charAt(at), text.charAt(at + 1)];
  const typos = [next + one, next, one + one + next, (one === 'x' ? 'z' : 'x') + next];
  return [{ kind, span: span(start + at, start + at + 2), text: typos[start % 4]!, blame: [word] }];
}

/** Of the paths that lead somewhere. */
function paths({ workspace, template }: Resolver): Seed[] {
  return template.names.occurrences.flatMap((each) =>
    each.role === 'file' && linkedBy(workspace, template, each.tag).complete
      ? misspelt('path', each)
      : [],
  );
}

/** Of the calls that lead to a def: its name misspelt, or an argument that it needs dropped. */
function calls(resolver: Resolver): Seed[] {
  return resolver.template.names.calls.flatMap((call): Seed[] => {
    const [target] = resolver.calleesOf(call);
    if (!call.callee || target?.kind !== 'binding' || target.binding.kind !== 'def') return [];
    const { node, base } = call.callee;
    const word = node.kind === 'attribute' ? node.member : node.kind === 'name' ? node : undefined;
    if (!word || call.tag?.closing) return [];
    const name = { text: word.text, start: base + word.start, end: base + word.end };
    const last = call.arguments.at(-1);
    const parameters = signatureOf(target)?.parameters ?? [];
    const filled = last?.keyword
      ? parameters.find((each) => each.name === last.keyword?.text)
      : parameters[call.arguments.length - 1];
    if (!last || last.unpack || !filled?.required) return misspelt('def', name);
    const dropped = span(call.arguments.at(-2)?.end ?? last.start, last.end);
    return [...misspelt('def', name), { kind: 'argument', span: dropped, text: '', blame: [name] }];
  });
}

/** A lost end counts on its own line or on the line that opened it. */
function structure({ tree }: Template): Seed[] {
  const seeds: Seed[] = [];
  const drop = (kind: Seed['kind'], where: Span, opening: Span) =>
    seeds.push({ kind, span: where, text: '', blame: [opening, where] });
  walk(tree, (node) => {
    if (node.kind === 'control' && node.endLine) {
      drop('end line', node.endLine, node.clauses[0]!.keyword);
    } else if (node.kind === 'tag' && node.closing) {
      drop('end line', node.closing, node.name);
    } else if (node.kind === 'expression') {
      drop('bracket', span(node.end - 1, node.end), span(node.start, node.start));
    }
    for (const { text, start } of fragmentsOf(node)) {
      const open: number[] = [];
      const code = text.replace(
        /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|#.*/g,
        (skipped) => ' '.repeat(skipped.length),
      );
      for (const { 0: bracket, index } of code.matchAll(/[()[\]]/g)) {
        const at = '(['.includes(bracket) ? void open.push(start + index) : open.pop();
        if (at !== undefined) drop('bracket', span(start + index, start + index + 1), span(at, at));
      }
    }
  });
  return seeds;
}
