import { linkedBy } from '../../analysis/inheritance';
import type { Subject } from '../subject';
import { isUsedIn } from './code-words';
import { MOST_LINKS } from './patience';

/**
 * Whether a variable of the body may be read through the context. Mako puts those in the context of the
 * defs that the body calls, from where they reach includes, namespaces and Python functions.
 */
export function mayBeReadFromContext(subject: Subject, name: string): boolean {
  const { workspace, template, others, freeNames, members } = subject;
  if (others.some(({ role, text }) => role === 'context-key' && text === name)) return true;
  if (!template.tree.tags.some(({ type }) => type === 'def')) return false;
  const writes = members.filter(
    ({ text, object: { node } }) =>
      text === 'write' && node.kind === 'name' && node.text === 'context',
  );
  const keys = others.filter(({ role }) => role === 'context-key');
  const isHandedOn = (freeNames.get('context')?.length ?? 0) > writes.length + keys.length;
  if (isHandedOn || others.some(({ role }) => role === 'module' || role === 'template-name'))
    return true;
  const links = others.flatMap((each) => (each.role === 'file' ? each.tag : []));
  if (links.some((tag) => !linkedBy(workspace, template, tag).complete)) return true;
  const reached = workspace.links.reachedWithin(template.path, MOST_LINKS);
  return !reached || isUsedIn(workspace, reached, name, ['name']);
}
