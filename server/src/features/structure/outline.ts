/** The document outline: a template's defs, blocks and other declarations as a tree. */
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Binding, BindingKind } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { walk } from '../../compiler/plim/walk';
import { remember } from '../../util/memo';
import { encloses, span, type Identifier, type Span } from '../../util/span';

const KINDS: Partial<Record<BindingKind, SymbolKind>> = {
  def: SymbolKind.Function,
  block: SymbolKind.Method,
  namespace: SymbolKind.Namespace,
  parameter: SymbolKind.Variable,
  variable: SymbolKind.Variable,
  function: SymbolKind.Function,
  class: SymbolKind.Class,
};

/** One item of the outline, with spans that count in the file. */
interface Entry {
  readonly name: Identifier;
  readonly kind: SymbolKind;
  readonly detail?: string;
  readonly extent: Span;
}

/** Defs, blocks, namespaces, page arguments, and what `<%! %>` defines, nested as in the text. */
export function findOutline(template: Template): DocumentSymbol[] {
  const { names, tree } = template;
  const entries = [
    ...names.bindings.filter(isListed).flatMap((binding) => entryOf(template, binding) ?? []),
    ...tree.tags.flatMap((tag) => (names.bindingOf.has(tag) ? [] : (unnamed(template, tag) ?? []))),
  ].sort((a, b) => a.extent.start - b.extent.start || b.extent.end - a.extent.end);
  const top: DocumentSymbol[] = [];
  const open: { extent: Span; children: DocumentSymbol[] }[] = [];
  for (const entry of entries) {
    const { extent } = entry;
    while (open.length > 0 && !encloses(open.at(-1)?.extent ?? extent, extent)) open.pop();
    const children: DocumentSymbol[] = [];
    (open.at(-1)?.children ?? top).push({ ...toSymbol(template, entry), children });
    open.push({ extent, children });
  }
  return top;
}

/** A def, block or namespace as the outline has it, without its children. */
export function symbolOf(template: Template, binding: Binding): DocumentSymbol | undefined {
  const entry = entryOf(template, binding);
  return entry && toSymbol(template, entry);
}

function isListed({ kind, scope }: Binding): boolean {
  if (kind === 'parameter') return scope.kind === 'body';
  if (kind === 'variable') return scope.kind === 'module';
  return (kind !== 'function' && kind !== 'class') || scope.kind !== 'function';
}

function entryOf(template: Template, binding: Binding): Entry | undefined {
  const { name, tag, inner } = binding;
  const kind = KINDS[binding.kind];
  if (kind === undefined || !name.text.trim()) return undefined;
  const at = template.toSource(name);
  const isTag = tag && template.names.bindingOf.get(tag) === binding;
  const whole = isTag ? extentOf(template, tag) : inner ? template.toSource(inner) : at;
  const parameters = inner?.parameters.map((each) => each.name.text).join(', ');
  const source = isTag ? (attributeOf(tag, 'file') ?? attributeOf(tag, 'module')) : undefined;
  const hasSignature = kind === SymbolKind.Function || Boolean(parameters);
  return {
    name: { ...at, text: name.text },
    kind,
    detail: hasSignature ? `(${parameters ?? ''})` : source?.value.text,
    extent: whole,
  };
}

/** The entry for a tag without a name: a namespace that only imports, or a call that contains defs. */
function unnamed(template: Template, tag: Tag): Entry | undefined {
  const scope = template.names.scopeOf.get(tag);
  const holdsDefs = [...(scope?.bindings.values() ?? [])].some(({ kind }) => kind === 'def');
  const isCall = scope?.kind === 'call' && holdsDefs;
  const label = isCall
    ? (attributeOf(tag, 'expr')?.value ?? tag.name)
    : tag.type === 'namespace' && (attributeOf(tag, 'file') ?? attributeOf(tag, 'module'))?.value;
  if (!label || !label.text.trim()) return undefined;
  const [at, whole] = [template.toSource(label), extentOf(template, tag)];
  return {
    name: { ...at, text: label.text.replace(/\s+/g, ' ') },
    kind: isCall ? SymbolKind.Module : SymbolKind.Namespace,
    detail: isCall ? undefined : attributeOf(tag, 'import')?.value.text,
    extent: whole,
  };
}

function toSymbol({ lines }: Template, { name, kind, detail, extent }: Entry): DocumentSymbol {
  // An editor drops the whole outline if one name lies outside its symbol, as a half-typed one may.
  const range = lines.rangeOf(
    span(Math.min(extent.start, name.start), Math.max(extent.end, name.end)),
  );
  return { name: name.text, kind, detail, range, selectionRange: lines.rangeOf(name) };
}

const directiveEnds = new WeakMap<Template, Map<number, number>>();

/** A tag with all its content, in the file. In Plim, that is the directive and its indented lines. */
function extentOf(template: Template, tag: Tag): Span {
  const { plim, toSource } = template;
  const { start, end } = toSource(tag);
  if (!plim) return span(start, end);
  const ends = remember(directiveEnds, template, () => {
    const found = new Map<number, number>();
    walk(plim.tree, (node) => node.kind === 'directive' && found.set(node.start, node.end));
    return found;
  });
  return span(start, Math.max(end, ends.get(start) ?? toSource(tag.opening).end));
}
