/** Works out how one template can call a top-level def of another, adding a namespace if needed. */
import { linkedBy } from '../analysis/inheritance';
import type { Resolver } from '../analysis/resolver';
import type { Template } from '../analysis/template';
import { attributeOf, declaredName, isFragment, type Tag } from '../compiler/mako/tree';
import { span, type Span } from '../util/span';

/** Its span counts in the template's file. */
export interface SourceEdit {
  readonly span: Span;
  readonly text: string;
}

export interface DefAccess {
  /** What to call: `card`, `ui.card` or `self.card`. */
  readonly callee: string;
  /** The import or namespace that must be added for the call to work. */
  readonly edit?: SourceEdit;
}

const HEADER_TAGS = new Set(['page', 'inherit', 'namespace']);

/** Prefers a namespace that the template already has for the def's file, and otherwise adds one. */
export function accessToDef(resolver: Resolver, path: string, name: string): DefAccess | undefined {
  const { workspace, template } = resolver;
  if (resolver.namespace('self').chain.some((each) => each.path === path))
    return { callee: `self.${name}` };
  const tags = template.tree.tags.filter(
    (tag) =>
      tag.type === 'namespace' &&
      linkedBy(workspace, template, tag).templates.some((each) => each.path === path),
  );
  const [alias] = tags.flatMap((tag) => declaredName(tag) ?? []);
  if (alias) return { callee: `${alias.text}.${name}` };
  const [extension] = tags.flatMap((tag) => extendImports(template, tag, name) ?? []);
  const edit = extension ?? addNamespace(resolver, path, name);
  return edit && { callee: name, edit };
}

/** The `file=` value whose style a new one should follow. */
export function referenceStyleOf({ tree }: Template): string {
  const files = tree.tags.flatMap((tag) => attributeOf(tag, 'file') ?? []);
  return files.find(({ value, parts }) => value.text && !parts?.some(isFragment))?.value.text ?? '';
}

function extendImports(template: Template, tag: Tag, name: string): SourceEdit | undefined {
  const list = attributeOf(tag, 'import')?.value;
  const at = list && template.toSourceExactly(span(list.end, list.end));
  return at && { span: at, text: /(^|,)\s*$/.test(list.text) ? name : `, ${name}` };
}

function addNamespace(
  { workspace, template }: Resolver,
  path: string,
  name: string,
): SourceEdit | undefined {
  const file = workspace.project.referenceTo(template.path, path, referenceStyleOf(template));
  if (file === undefined || /["`]|\$\{/.test(file)) return undefined;
  const line = template.plim
    ? `-namespace file="${file}" import="${name}"`
    : `<%namespace file="${file}" import="${name}"/>`;
  const lineBreak = /\r?\n/.exec(template.text)?.[0] ?? '\n';
  const after = headerEnd(template);
  if (after !== undefined) return { span: span(after, after), text: lineBreak + line };
  const top = firstFreeOffset(template);
  return { span: span(top, top), text: line + lineBreak };
}

/** Where the last of the `inherit`, `page` and `namespace` tags at the top level ends. */
function headerEnd({ tree, plim }: Template): number | undefined {
  const last = plim
    ? plim.tree.children.findLast(
        (node) => node.kind === 'directive' && HEADER_TAGS.has(node.directive),
      )
    : tree.children.findLast((node) => node.kind === 'tag' && HEADER_TAGS.has(node.type));
  return last?.end;
}

/** An encoding comment and front matter have to stay first. */
export function firstFreeOffset({ tree, plim, lines }: Template): number {
  const frontMatter = plim?.tree.frontMatter;
  if (frontMatter) return lines.lineSpan(lines.positionAt(frontMatter.end - 1).line + 1).start;
  const [first] = tree.children;
  return !plim && first?.kind === 'comment' && first.style === 'encoding' ? first.end : 0;
}
