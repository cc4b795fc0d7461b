/** Writes what each node of a template does at the place where it stands. */
import { bindsIn } from '../mako/names/node-names';
import { pythonOf } from '../mako/tags';
import {
  attributeOf,
  declaredName,
  type Code,
  type Expression,
  type MakoNode,
  type Tag,
} from '../mako/tree';
import { forwardedArguments, valueOf } from './attributes';
import { writeCallTag } from './call-tag';
import { writeCodeBlock } from './code-block';
import { writeControl } from './control';
import { chained, filtersIn } from './filters';
import { functionName } from './functions';
import { call, quote, type Python } from './python-writer';
import { filtered, type EmitContext, type Unit } from './unit';

export function writeNodes(at: EmitContext, nodes: readonly MakoNode[]): void {
  const { unit } = at;
  for (const node of nodes) {
    switch (node.kind) {
      case 'text': {
        const { start, end } = node;
        unit.out.line(
          unit.dialect.printText({ start, end, text: unit.tree.text.slice(start, end) }),
          node,
        );
        break;
      }
      case 'expression':
        writeExpression(unit, node);
        break;
      case 'code':
        if (!node.moduleLevel) writeCode(at, node);
        break;
      case 'control':
        writeControl(unit, node, (children) => writeNodes(at, children));
        break;
      case 'tag':
        writeTag(at, node);
        break;
      case 'comment':
        break;
    }
  }
}

/** The value of a tag's `file`. */
export function referenceOf({ dialect }: Unit, tag: Tag): Python {
  const file = attributeOf(tag, 'file');
  return dialect.reference(valueOf(file), tag.opening, file?.value.text ?? '');
}

function writeExpression(unit: Unit, node: Expression): void {
  const { out, dialect } = unit;
  const filters = chained(unit.defaultFilters, unit.pageFilters, filtersIn(node.filters));
  dialect.guard(node, { prints: node.code.text }, () => {
    out.line(dialect.printValue(filtered(unit, node.code, filters), node), node);
  });
}

function writeCode({ unit, inBody }: EmitContext, node: Code): void {
  writeCodeBlock(unit, node);
  const names = [...bindsIn(node.code)];
  if (!inBody || names.length === 0) return;
  unit.out.line(call('__shared.update', call('__mako.pick', ...names.map(quote))), node);
}

function writeTag(at: EmitContext, tag: Tag): void {
  switch (tag.type) {
    case 'include':
      return writeInclude(at.unit, tag);
    case 'block':
      return writeBlockCall(at.unit, tag);
    case 'call':
    case 'namespace-call':
      return writeCallTag(at, tag);
    case 'text':
      return writeTextTag(at, tag);
    case 'page':
    case 'inherit':
      return writeNodes(at, tag.children);
    default:
      return;
  }
}

function writeInclude(unit: Unit, tag: Tag): void {
  const args = pythonOf(tag, 'args');
  const rest = args?.text.trim() ? [args] : [];
  unit.dialect.guard(tag.opening, { prints: attributeOf(tag, 'file')?.value.text }, () => {
    unit.out.line(call('__mako.include', 'context', referenceOf(unit, tag), ...rest), tag.opening);
  });
}

/** A named block is printed by the base-most template that has it, as the top-most one defines it. */
function writeBlockCall(unit: Unit, tag: Tag): void {
  const { out, dialect } = unit;
  const name = declaredName(tag)?.text;
  dialect.guard(tag.opening, { prints: name }, () => {
    if (!name) return out.line(call(functionName(unit, tag)), tag.opening);
    out.suite(['if ', call('__mako.places_block', 'context', quote(name))], tag.opening, () => {
      out.line(
        call(`context["self"].${name}`, ...forwardedArguments(tag), '**pageargs'),
        tag.opening,
      );
    });
  });
}

function writeTextTag(at: EmitContext, tag: Tag): void {
  const { unit } = at;
  const filters = chained(filtersIn(pythonOf(tag, 'filter')));
  if (filters.length === 0) return writeNodes(at, tag.children);
  const text = tag.children.map(({ start, end }) => unit.tree.text.slice(start, end)).join('');
  unit.dialect.guard(tag.opening, {}, () => {
    unit.out.line(unit.dialect.printValue(filtered(unit, quote(text), filters), tag), tag.opening);
  });
}
