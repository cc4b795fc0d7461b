/** Where defs and blocks may stand, and which names they may have. */
import type { DiagnosticCollector } from '../diagnostics';
import {
  attributeOf,
  declaredName,
  parameterList,
  tagHead,
  type MakoTree,
  type Tag,
} from '../tree';
import { shift } from '../../../util/span';

export function checkDeclarations(tree: MakoTree, diagnostics: DiagnosticCollector): void {
  const topLevel = new Map<string, Tag>();
  const lastAnonymousBlock = new Map<Tag | undefined, Tag>();
  for (const tag of tree.tags) {
    if (tag.type === 'def' || tag.type === 'block' || tag.type === 'page')
      checkTimeout(tag, diagnostics);
    if (tag.type !== 'def' && tag.type !== 'block') continue;
    const owner = ownerOf(tag);
    const name = declaredName(tag);
    const head = tagHead(tag.name);
    if (tag.type === 'block' && !attributeOf(tag, 'name')) {
      const previous = lastAnonymousBlock.get(owner);
      lastAnonymousBlock.set(owner, tag);
      if (tag.parent?.type === 'namespace') {
        diagnostics.compile(head, 'A block inside <%namespace> needs a name.');
      } else if (previous && !tree.text.slice(previous.start, tag.start).includes('\n')) {
        diagnostics.compile(
          head,
          'Mako names a block without a name after its line. Start this one on a new line.',
        );
      }
    } else if (name && tag.type === 'block' && owner && owner.type !== 'namespace') {
      const message = `A named block cannot stand inside <%${owner.name.text}>. Make it a def, or drop its name.`;
      diagnostics.compile(name, message);
    } else if (name && (tag.type === 'block' ? !owner : !tag.parent)) {
      const earlier = topLevel.get(name.text);
      topLevel.set(name.text, tag);
      if (earlier && (earlier.type === 'block' || tag.type === 'block')) {
        diagnostics.compile(
          name,
          `This template already has a ${earlier.type} named "${name.text}".`,
        );
      }
      checkContextParameter(tag, diagnostics);
    }
  }
}

/** The nearest def, call or namespace around a tag. */
function ownerOf(tag: Tag): Tag | undefined {
  let owner = tag.parent;
  while (owner && !['def', 'call', 'namespace-call', 'namespace'].includes(owner.type)) {
    owner = owner.parent;
  }
  return owner;
}

function checkContextParameter(tag: Tag, diagnostics: DiagnosticCollector): void {
  const list = parameterList(tag);
  const parameter = list?.syntax.parameters?.find(({ name }) => name.text === 'context');
  if (!list || !parameter) return;
  const message = 'Mako passes "context" itself. Give this argument another name.';
  diagnostics.add('reserved-name', 'SyntaxError', shift(parameter.name, list.start), message);
}

function checkTimeout(tag: Tag, diagnostics: DiagnosticCollector): void {
  const timeout = attributeOf(tag, 'cache_timeout');
  if (!timeout || attributeOf(tag, 'cached')?.value.text !== 'True') return;
  const { text } = timeout.value;
  if (/^\s*[+-]?\d[\d_]*\s*$|^\$\{(?![A-Za-z_][\w.]*\})/.test(text)) return;
  const message = 'Mako reads "cache_timeout" while it compiles, so it must be a whole number.';
  diagnostics.add(
    'mako-syntax',
    text.includes('${') ? 'NameError' : 'ValueError',
    timeout.value,
    message,
  );
}
