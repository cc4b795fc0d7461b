/** Code to plant in real templates, so that the rules have something to fix, or to be misled by. */
import { ancestorsOf } from '../../../server/src/analysis/inheritance';
import { Resolver } from '../../../server/src/analysis/resolver';
import type { Template } from '../../../server/src/analysis/template';
import type { Workspace } from '../../../server/src/analysis/workspace';
import { parameterList } from '../../../server/src/compiler/mako/tree';
import { walk } from '../../../server/src/compiler/mako/walk';
import { span } from '../../../server/src/util/span';
import { applyFixes } from '../../../server/src/lint/fixes/apply';
import { baseName } from '../../../server/src/util/paths';
import { seedsIn } from './seeding';

/** The new text of some files, by path. */
export type Texts = Record<string, string>;

export interface Planting {
  readonly kind: string;
  /** The template that is sure to show the planted code. */
  readonly page: string;
  readonly texts: () => Texts;
  /** The same files after an edit that a careless rule would ask for. */
  readonly careless?: () => Texts;
}

const IMPORT = '<%! from fractions import Fraction %>';

export function plantingsIn(workspace: Workspace, template: Template): Planting[] {
  return [
    ...atTheTop(workspace, template),
    ...spareArguments(workspace, template),
    ...mistakes(workspace, template),
  ];
}

function atTheTop(workspace: Workspace, template: Template): Planting[] {
  const { path: page, text } = template;
  const ancestors = ancestorsOf(workspace, template);
  const layout = ancestors.complete ? ancestors.templates.at(-1) : undefined;
  const plant = (kind: string, code: string, careless?: string, inLayout?: string): Planting => {
    const above = layout && inLayout ? { [layout.path]: `${inLayout}\n${layout.text}` } : {};
    const texts = (first: string) => ({ [page]: `${first}\n${text}`, ...above });
    return {
      kind,
      page,
      texts: () => texts(code),
      careless: careless === undefined ? undefined : () => texts(careless),
    };
  };
  const before = (kind: string, removable: string, rest: string, inLayout?: string) =>
    plant(kind, removable + rest, rest, inLayout);
  const namespace = `<%namespace name="spare" file="${baseName(page)}"/>`;
  const row = (parameters: string) => `<%def name="spare_row(${parameters})">\${item}</%def>`;
  const anywhere = [
    plant('an unused import', IMPORT),
    plant(
      'an import that is all of a branch',
      '<%!\nif 1:\n  import fractions\n%>',
      '<%!\nif 1:\n%>',
    ),
    before(
      'an import in an annotation',
      IMPORT,
      '<%! def half() -> Fraction: pass %><%! half.__annotations__ %>',
    ),
    before('an import before a percent sign', IMPORT, '% off'),
    before('a namespace before two hashes', namespace, '## Usage'),
    plant(
      "Python 2's built-ins",
      '${list(xrange(2))} ${unichr(65)} ${list(dict(a=1).iteritems())}',
    ),
    plant("an object's own iterkeys", '${spare_cache.iterkeys()}', '${spare_cache.keys()}'),
    plant(
      'a def that is not called',
      `${row('item')}\${spare_row}`,
      `${row('item')}\${spare_row()}`,
    ),
    plant('a comment that swallows a line', '## note \\\n% endif', '## note\n% endif'),
  ];
  if (!layout) return anywhere;
  return [
    ...anywhere,
    before('an import that the layout reads', IMPORT, '', '${self.attr.Fraction}'),
    plant(
      'an argument that the layout passes',
      row('item, locale'),
      row('item'),
      '${self.spare_row(1, 2)}',
    ),
    plant(
      'an argument that the layout omits',
      row('item, locale=0'),
      undefined,
      '${self.spare_row(1)}',
    ),
  ];
}

/** Gives a def that this template calls one more argument, which the call passes or not. */
function spareArguments(workspace: Workspace, caller: Template): Planting[] {
  const resolver = new Resolver(workspace, caller);
  return caller.names.calls.flatMap((call): Planting[] => {
    const [target] = call.tag ? [] : resolver.calleesOf(call);
    if (target?.kind !== 'binding' || target.binding.kind !== 'def') return [];
    const { template: home, binding } = target;
    const signature = parameterList(binding.tag!)!;
    const written = caller.text.slice(call.start, call.end);
    if (/\*|,\s*\)$/.test(signature.text + written) || !signature.text.endsWith(')')) return [];
    const addition = (end: number, item: string, isFirst: boolean) => ({
      span: span(end - 1, end - 1),
      text: isFirst ? item : `, ${item}`,
    });
    const declared = addition(signature.end, 'spare=None', signature.text.endsWith('()'));
    const passed = addition(call.end, 'spare=1', written.endsWith('()'));
    const edited = ({ path, text }: Template, ...edits: (typeof passed)[]) => ({
      [path]: applyFixes(
        text,
        edits.sort((a, b) => a.span.start - b.span.start),
      ),
    });
    const both = () =>
      home.path === caller.path
        ? edited(home, declared, passed)
        : { ...edited(home, declared), ...edited(caller, passed) };
    const page = caller.path;
    return [
      { kind: 'an argument that no call passes', page, texts: () => edited(home, declared) },
      {
        kind: 'an argument that a call passes',
        page,
        texts: both,
        careless: () => edited(caller, passed),
      },
    ];
  });
}

function mistakes(workspace: Workspace, template: Template): Planting[] {
  const { path: page, text, tree } = template;
  const edits = seedsIn(workspace, template).map((seed) => ({
    ...seed,
    kind: `a wrong ${seed.kind}`,
  }));
  walk(tree, (node) => {
    if (node.kind !== 'clause') return;
    const colon = span(node.header.end - 1, node.header.end);
    edits.push({ kind: 'a lost colon', span: colon, text: '', blame: [] });
  });
  return edits.map((edit) => ({
    kind: edit.kind,
    page,
    texts: () => ({ [page]: applyFixes(text, [edit]) }),
  }));
}
