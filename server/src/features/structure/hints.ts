/** Inlay hints that name the positional arguments of a call. */
import { InlayHintKind, type InlayHint } from 'vscode-languageserver';
import type { CallSite } from '../../analysis/names/model';
import { NearResolver } from '../../analysis/partial-resolvers';
import { lastWordOf } from '../../analysis/python-queries';
import type { Resolver } from '../../analysis/resolver';
import { signatureOf } from '../../analysis/signatures';
import type { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import { distinctBy } from '../../util/lists';
import { span, touches, type Span } from '../../util/span';

/** The name of each argument that is passed by position, unless the value already says it. */
export function findHints(workspace: Workspace, template: Template, within: Span): InlayHint[] {
  const resolver = new NearResolver(workspace, template);
  const hints = template.names.calls.flatMap((call) => {
    const end = call.arguments.findIndex(({ keyword, unpack }) => keyword ?? unpack);
    const positional = call.arguments.slice(0, end < 0 ? undefined : end);
    let names: readonly (string | undefined)[] | undefined;
    return positional.flatMap(({ start, end, value }, index) => {
      const at = start < end ? template.toSourceExactly(span(start, start + 1)) : undefined;
      if (!at || !value || !touches(within, at.start)) return [];
      const name = (names ??= positionalNames(resolver, call))[index];
      return name === undefined || name === lastWordOf(value.node)
        ? []
        : { offset: at.start, name };
    });
  });
  return distinctBy(hints, ({ offset }) => offset)
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, name }) => ({
      position: template.lines.positionAt(offset),
      label: `${name}=`,
      kind: InlayHintKind.Parameter,
    }));
}

/** The callee's positional parameters. If the call may run several defs, only the names they agree on. */
function positionalNames(resolver: Resolver, call: CallSite): (string | undefined)[] {
  const [first = [], ...others] = resolver
    .calleesOf(call)
    .map((callee) =>
      (signatureOf(callee)?.parameters ?? [])
        .filter(({ category }) => category === 'ordinary' || category === 'positional-only')
        .map(({ name }) => name),
    );
  return first.map((name, index) =>
    others.every((each) => each[index] === name) ? name : undefined,
  );
}
