/** What hovers, completions and signatures say of the thing that a name stands for. */
import { docCommentOf, docstringOf, headCommentOf } from '../analysis/doc-comment';
import { ancestorsOf } from '../analysis/inheritance';
import type { BindingKind, Placed } from '../analysis/names/model';
import type { Resolver } from '../analysis/resolver';
import { signatureOf, type Signature } from '../analysis/signatures';
import type { BindingTarget, Target } from '../analysis/target';
import type { Template } from '../analysis/template';
import { attributeOf } from '../compiler/mako/tree';
import type { FileSpan } from '../project/python-side';
import { relativePath } from '../util/paths';
import { printable } from '../util/printable';
import type { Span } from '../util/span';
import { contextVariablesOf } from './context-names';
import { inlineCode, type Documentation, type Paragraph } from './documentation';
import { documentEntry } from './glossary/entry';
import { filterSummary, MAKO_GLOSSARY } from './glossary/mako-names';
import { pythonBuiltin } from './glossary/python-builtins';

const LONGEST_QUOTE = 200;
const LISTED_VIEWS = 3;

const KIND_NAMES: Record<BindingKind, string> = {
  def: 'def',
  block: 'block',
  namespace: 'namespace',
  'imported-def': '(imported def)',
  parameter: '(argument)',
  variable: '(variable)',
  function: 'def',
  class: 'class',
  'python-import': '(import)',
};

/** The documentation starts with the target's declaration as code, if it has one. */
export function describe(resolver: Resolver, target: Target): Documentation {
  switch (target.kind) {
    case 'binding':
      return describeBinding(resolver, target);
    case 'template': {
      const signature = signatureOf(target);
      const body = signature?.parameters.length ? [python(signatureLabel(signature))] : [];
      const comment = { text: headCommentOf(target.template) };
      return [...body, comment, `Template ${fileName(resolver, target.template.path)}`];
    }
    case 'python': {
      const { module, definition } = target;
      if (!definition) return [`Python module ${fileName(resolver, module.path)}`];
      const { node, name } = definition;
      const signature = signatureOf(target);
      const plain = node.kind === 'class' ? `class ${name.text}` : name.text;
      const hasDocstring = node.kind === 'function' || node.kind === 'class';
      return [
        python(signature ? `def ${signatureLabel(signature)}` : plain),
        { text: hasDocstring ? docstringOf(node.body) : '' },
        `Defined in ${fileName(resolver, module.path)}`,
      ];
    }
    case 'location':
      return target.locations.flatMap((location) => describeLocation(resolver, location));
    case 'mako':
      return documentEntry(target.name.replace(/^namespace\./, ''), MAKO_GLOSSARY.get(target.name));
    case 'filter':
      return [python(`(filter) ${target.name}`), filterSummary(target.name) ?? ''];
    case 'configured-import':
      return [python(target.statement), "Every template has this, from the lookup's `imports`."];
    case 'python-builtin':
    case 'context':
      return describeFreeName(resolver, target);
  }
}

/** The parameters as a caller would write them, with the `/` and `*` that divide them. */
export function parameterLabels({ parameters }: Signature): string[] {
  return parameters.flatMap(({ category, label: written }, index) => {
    const label = printable(written);
    const [before, after] = [parameters[index - 1]?.category, parameters[index + 1]?.category];
    if (category === 'positional-only' && after !== category) return [label, '/'];
    const needsStar = category === 'keyword-only' && before !== category && before !== 'variadic';
    return needsStar ? ['*', label] : label;
  });
}

export function signatureLabel(signature: Signature): string {
  return `${signature.name}(${parameterLabels(signature).join(', ')})`;
}

/** A path as it reads from the top of the project. */
export function shortPath({ workspace, template }: Resolver, path: string): string {
  return relativePath(workspace.project.rootOf(template.path), path);
}

function describeBinding(resolver: Resolver, target: BindingTarget): Documentation {
  const { template, binding } = target;
  const { kind, tag, name, inner } = binding;
  const [imported] = resolver.importedBy(target);
  if (imported) return describe(resolver, imported);
  const declaration = python(`${KIND_NAMES[kind]} ${declarationOf(target)}`);
  if (kind === 'namespace' && tag) {
    const { chain, module } = resolver.in(template).namespace(tag);
    const [first] = chain;
    const written = (attributeOf(tag, 'file') ?? attributeOf(tag, 'module'))?.value.text;
    const path = first?.path ?? module?.path;
    const source = path ? shortPath(resolver, path) : written;
    const comment = { text: first ? headCommentOf(first) : '' };
    return [declaration, comment, source ? `The defs of ${inlineCode(source)}` : ''];
  }
  const isCallable = tag && inner;
  const place = `Defined in ${fileName(resolver, template.path)}`;
  if (!isCallable) return template === resolver.template ? [declaration] : [declaration, place];
  const isExported = template.names.exports.get(name.text) === binding;
  const overridden = ancestorsOf(resolver.workspace, template).templates.find(
    ({ names }) => isExported && names.exports.has(name.text),
  );
  const overrides = overridden ? `, and overrides ${fileName(resolver, overridden.path)}` : '';
  return [declaration, { text: docCommentOf(template, tag) }, place + overrides];
}

function declarationOf(target: BindingTarget): string {
  const { kind, name, parameter, origin, writes } = target.binding;
  const quote = ({ node, base }: Placed<Span>): string =>
    shorten(target.template.tree.text.slice(base + node.start, base + node.end));
  const values = writes.flatMap(({ value }) => value ?? []);
  const signature = signatureOf(target);
  if (signature && (kind !== 'block' || signature.parameters.length > 0))
    return signatureLabel(signature);
  if (parameter) return quote(parameter);
  if (origin) return origin.member ? `${origin.module}.${origin.member}` : origin.module;
  return values.length === 1 && values[0] ? `${name.text} = ${quote(values[0])}` : name.text;
}

/** A context variable hides the Python built-in of its name. */
function describeFreeName(
  resolver: Resolver,
  { kind, name }: Extract<Target, { kind: 'context' | 'python-builtin' }>,
): Documentation {
  const known = contextVariablesOf(resolver.workspace, resolver.template).get(name);
  if (!known && kind === 'python-builtin') return documentEntry(name, pythonBuiltin(name));
  const declaration = python(`(context variable) ${name}`);
  if (!known) return [declaration, ifMissing(resolver.template)];
  const views = [...known.views].map((path) => fileName(resolver, path));
  const more = views.length > LISTED_VIEWS ? ' and others' : '';
  const passedBy = `Passed by ${views.slice(0, LISTED_VIEWS).join(', ')}${more}`;
  return [declaration, known.description ?? '', views.length > 0 ? passedBy : ''];
}

function ifMissing({ settings }: Template): string {
  const outcome = settings.strictUndefined ? 'rendering raises `NameError`' : 'it is `UNDEFINED`';
  return `It has to come from the code that renders this template. If it does not, ${outcome}.`;
}

function describeLocation(resolver: Resolver, { path, span }: FileSpan): Documentation {
  const text = resolver.workspace.project.readData(path)?.text ?? '';
  const [line = ''] = text.slice(text.lastIndexOf('\n', span.start) + 1).split('\n', 1);
  return [python(shorten(line.trim())), `Defined in ${fileName(resolver, path)}`];
}

function fileName(resolver: Resolver, path: string): string {
  return inlineCode(shortPath(resolver, path));
}

function python(code: string): Paragraph {
  return { code, language: 'python' };
}

function shorten(code: string): string {
  const line = code.slice(0, LONGEST_QUOTE).replace(/\s*\n\s*/g, ' ');
  return code.length > LONGEST_QUOTE ? `${line}…` : line;
}
