import type { Binding } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import { attributeOf } from '../../compiler/mako/tree';
import type { Span } from '../../compiler/span';
import type { Rule } from '../rule';
import type { Subject } from '../subject';
import { ancestorsOf } from '../../analysis/inheritance';
import { dependentsOf, isWrittenIn } from '../support/evidence';
import { firstSuspects } from '../support/patience';
import { itemWithItsComma, tagWithItsLine } from '../support/removal';

export const unusedImport: Rule = {
  code: 'unused-import',
  level: 'hint',
  summary: 'An imported def or Python name is never used.',
  offsets: 'source',
  needsValidSyntax: true,
  fades: true,
  *check(subject) {
    const { template } = subject;
    const unread = template.names.bindings
      .filter(({ kind }) => kind === 'imported-def' || kind === 'python-import')
      .filter(({ occurrences }) =>
        occurrences.every(({ use }) => use === 'declare' || use === 'write'),
      );
    for (const binding of firstSuspects(unread)) {
      const { name } = binding;
      if (mayBeUsedUnseen(subject, binding)) continue;
      const span = removalOf(template, binding);
      yield {
        span: template.toSource(name),
        message: `"${name.text}" is imported but never used. Remove it.`,
        fixes: span && [{ title: `Remove "${name.text}"`, span, text: '' }],
      };
    }
  },
};

/** By a default filter, as `self.attr.name` in another template, or through the context in a def. */
function mayBeUsedUnseen(subject: Subject, { name, scope, origin }: Binding): boolean {
  const { workspace, template } = subject;
  const { defaultFilters, bufferFilters } = template.settings;
  if (origin?.module === '__future__') return true;
  if ([...defaultFilters, ...bufferFilters].some((each) => each.includes(name.text))) return true;
  if (scope.kind !== 'module') return false;
  const dependents = dependentsOf(subject);
  if (!dependents) return true;
  const family = [template, ...ancestorsOf(workspace, template).templates].map(({ path }) => path);
  const before = '\\.(?:attr|module)(?:\\.|,\\s*["\'])';
  return isWrittenIn(subject, [...family, ...dependents], name.text, { before });
}

function removalOf(template: Template, { name, tag }: Binding): Span | undefined {
  const written = template.toSourceExactly(name);
  if (!written) return undefined;
  const { text, lines } = template;
  const line = lines.lineSpan(lines.positionAt(written.start).line);
  if (!tag && /\bas\s+$/.test(text.slice(line.start, written.start))) return undefined;
  if (!tag && text[written.end] === '.') return undefined;
  const isWholeTag = tag && !attributeOf(tag, 'name') && tag.children.length === 0;
  return (
    itemWithItsComma(text, written) ?? (isWholeTag ? tagWithItsLine(template, tag) : undefined)
  );
}
