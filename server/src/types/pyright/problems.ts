/**
 * Finds unknown members and wrong arguments in a template's module. Most of Pyright's own reports are
 * noise in a template, so this keeps only what holds when every type on the way is fully known.
 */
import { DeclarationType } from '@zzzen/pyright-internal/dist/analyzer/declaration';
import { findNodeByOffset } from '@zzzen/pyright-internal/dist/analyzer/parseTreeUtils';
import { ParseTreeWalker } from '@zzzen/pyright-internal/dist/analyzer/parseTreeWalker';
import type { SymbolTable } from '@zzzen/pyright-internal/dist/analyzer/symbol';
import type { TypeEvaluator } from '@zzzen/pyright-internal/dist/analyzer/typeEvaluatorTypes';
import {
  ClassType,
  isClass,
  isFunction,
  isInstantiableClass,
  isModule,
  isUnion,
  type ModuleType,
  type Type,
} from '@zzzen/pyright-internal/dist/analyzer/types';
import {
  getMembersForClass,
  getMembersForModule,
  isNoneInstance,
} from '@zzzen/pyright-internal/dist/analyzer/typeUtils';
import { convertRangeToTextRange } from '@zzzen/pyright-internal/dist/common/positionUtils';
import type { Uri } from '@zzzen/pyright-internal/dist/common/uri/uri';
import {
  ParseNodeType,
  type CallNode,
  type MemberAccessNode,
  type ParseNode,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import type { CancellationToken } from 'vscode-languageserver';
import { stubsDirectory, typeshedDirectory } from '../../installation';
import { isInside, normalizePath } from '../../util/paths';
import { isNearMiss, isOneEditApart } from '../../util/spelling';
import type { TypeProblem } from '../messages';
import { isTemplateModule, type TypedProgram } from './program';

type Origin = Extract<TypeProblem, { kind: 'member' }>['origin'];

/** Pyright's reports on the number and names of arguments. Those on their types are left out. */
const WRONG_ARGUMENTS =
  /^(Arguments? missing for|No parameter named|Expected \d+ (more )?positional argument|Parameter "\w+" is already assigned)/;

/** Decorators that are known to leave a function's parameters as they are written. */
const PLAIN_DECORATORS = /^(staticmethod|classmethod|dataclass|abstractmethod|override|final)$/;

const OPEN_BASES = [
  '_mako_plim.OpenObject',
  'webob.request.AdhocAttrMixin',
  'webob.request.BaseRequest',
];

export function findTypeProblems(
  typed: TypedProgram,
  uri: Uri,
  token: CancellationToken,
): TypeProblem[] {
  const { program, evaluator } = typed;
  const parsed = program.getParseResults(uri);
  if (!parsed) return [];
  const tree = parsed.parserOutput.parseTree;
  const problems: TypeProblem[] = [];

  for (const { message, range } of program.analyzeFileAndGetDiagnostics(uri, token)) {
    const place =
      WRONG_ARGUMENTS.test(message) && convertRangeToTextRange(range, parsed.tokenizerOutput.lines);
    const call = place && callAt(tree, place.start, place.start + place.length);
    if (place && call && hasCertainParameters(evaluator, call)) {
      const { start, length } = place.start > call.d.leftExpr.start ? place : call.d.leftExpr;
      const span = { start, end: start + length };
      problems.push({ kind: 'arguments', span, message: message.replace(/\n[^]*/, '') });
    }
  }

  class MemberWalker extends ParseTreeWalker {
    override visitMemberAccess(node: MemberAccessNode): boolean {
      const problem = unknownMember(typed, node);
      if (problem) problems.push(problem);
      return true;
    }
  }
  new MemberWalker().walk(tree);
  return problems;
}

/** The call that a report is about: the reported node itself, or the call that it is an argument of. */
function callAt(tree: ParseNode, start: number, end: number): CallNode | undefined {
  let node = findNodeByOffset(tree, start + 1);
  while (node && (node.nodeType !== ParseNodeType.Call || node.start + node.length < end))
    node = node.parent;
  return node;
}

/** Pyright ignores a decorator that it cannot type, though the decorator may change the parameters. */
function hasCertainParameters(evaluator: TypeEvaluator, call: CallNode): boolean {
  const type = evaluator.getType(call.d.leftExpr);
  if (!type) return false;
  const isKnownClass =
    isInstantiableClass(type) && type.shared.mro.every(isClass) && !hasMetaclass(type);
  const declaration = isFunction(type) || isKnownClass ? type.shared.declaration : undefined;
  if (declaration?.type !== DeclarationType.Function && declaration?.type !== DeclarationType.Class)
    return false;
  // A name such as `list` or `input` may be a variable that we do not know of.
  if (call.d.leftExpr.nodeType === ParseNodeType.Name && declaration.moduleName === 'builtins')
    return false;
  return (
    !isTemplateModule(declaration.uri) &&
    declaration.node.d.decorators.every(
      ({ d: { expr } }) =>
        expr.nodeType === ParseNodeType.Name && PLAIN_DECORATORS.test(expr.d.value),
    )
  );
}

function unknownMember(typed: TypedProgram, node: MemberAccessNode): TypeProblem | undefined {
  const { evaluator } = typed;
  const { leftExpr, member } = node.d;
  const name = member.d.value;
  const type = evaluator.getType(leftExpr);
  if (!type || name.startsWith('_')) return undefined;
  const concrete = evaluator.makeTopLevelTypeVarsConcrete(type);
  const owners = (isUnion(concrete) ? concrete.priv.subtypes : [concrete]).filter(
    (each) => !isNoneInstance(each),
  );
  const members: SymbolTable = new Map();
  const origins: Origin[] = [];
  for (const owner of owners) {
    if (!hasOnlyDeclaredMembers(owner)) return undefined;
    if (isClass(owner)) getMembersForClass(owner, members, true);
    else getMembersForModule(owner, members);
    const origin = originOf(typed, isClass(owner) ? owner.shared.fileUri : owner.priv.fileUri);
    if (!origin) return undefined;
    origins.push(isOpen(owner) ? 'library' : origin);
  }
  if (owners.length === 0 || owners.some(isDynamic) || members.has(name)) return undefined;
  if (owners.some((owner) => hasSubmodule(typed, owner, name))) return undefined;
  // What libraries add to a request may resemble its own members, as `dbsession` does `session`.
  const mayBeMeant = (other: string): boolean =>
    !owners.some(isOpen) ||
    (name.length > 4 && isOneEditApart(name, other) && isNearMiss(name, other));
  return {
    kind: 'member',
    span: { start: member.start, end: member.start + member.length },
    name,
    owner: owners
      .map((owner) =>
        isModule(owner)
          ? `The module ${owner.priv.moduleName}`
          : evaluator
              .printType(evaluator.stripLiteralValue(owner))
              .replace(/\[(Unknown(, )?)+\]/g, ''),
      )
      .join(' | '),
    classes: owners.flatMap((owner) => (isClass(owner) ? owner.shared.name : [])),
    origin:
      origins.find((each) => each === 'library') ??
      origins.find((each) => each === 'project') ??
      'standard',
    isRequest: owners.every(
      (owner) =>
        isClass(owner) &&
        owner.shared.mro.some(
          (base) => isClass(base) && base.shared.fullName === 'pyramid.request.Request',
        ),
    ),
    members: [...members.keys()].filter((each) => !each.startsWith('_') && mayBeMeant(each)),
  };
}

function hasOnlyDeclaredMembers(type: Type): type is ClassType | ModuleType {
  if (isModule(type)) return !type.priv.notPresentFieldType;
  if (!isClass(type) || !type.shared.mro.every(isClass) || ClassType.isProtocolClass(type))
    return false;
  if (ClassType.isBuiltIn(type, ['object', 'type'])) return false;
  // A built-in class itself, such as `object` or `filter`, is likelier a variable that we do not know of.
  if (isInstantiableClass(type) && (type.shared.moduleName === 'builtins' || hasMetaclass(type)))
    return false;
  return !overrides(type, '__getattribute__');
}

/** A package has its submodule as a member once any module has imported it. */
function hasSubmodule({ program }: TypedProgram, type: Type, name: string): boolean {
  if (!isModule(type) || !type.priv.fileUri.fileName.startsWith('__init__.')) return false;
  const folder = type.priv.fileUri.getDirectory();
  return program.fileSystem.readdirSync(folder).some((entry) => entry.split('.')[0] === name);
}

function isDynamic(type: Type): boolean {
  if (isModule(type)) return type.priv.fields.has('__getattr__');
  if (!isClass(type)) return false;
  const answersAnyName = type.shared.mro.some(
    (base) => isClass(base) && base.shared.fields.has('__getattr__') && !isOpenBase(base),
  );
  return answersAnyName || overrides(type, '__setattr__');
}

/** Any library may add members to a request, `g` or `c`, so each counts as a library's object. */
function isOpen(type: Type): boolean {
  return isClass(type) && type.shared.mro.some(isOpenBase);
}

/** The `__getattr__` of these gives back only what was assigned, as a plain object does. */
function isOpenBase(type: Type): boolean {
  return isClass(type) && OPEN_BASES.includes(type.shared.fullName);
}

/** Whether a class outside the standard library defines this method for the type. */
function overrides(type: ClassType, method: string): boolean {
  return type.shared.mro.some(
    (base) =>
      isClass(base) &&
      base.shared.fields.has(method) &&
      !isStandard(base.shared.fileUri) &&
      !isOpenBase(base),
  );
}

function hasMetaclass({ shared: { effectiveMetaclass: metaclass } }: ClassType): boolean {
  return !metaclass || !isClass(metaclass) || !['type', 'ABCMeta'].includes(metaclass.shared.name);
}

/** Mako's own objects have no origin here, since other rules check them. */
function originOf({ environment }: TypedProgram, uri: Uri): Origin | undefined {
  const path = normalizePath(uri.getFilePath());
  if (uri.isEmpty() || isInside(normalizePath(stubsDirectory), path)) return undefined;
  if (isStandard(uri)) return 'standard';
  return environment.libraryPaths.some((folder) => isInside(folder, path)) ? 'library' : 'project';
}

function isStandard(uri: Uri): boolean {
  return isInside(normalizePath(typeshedDirectory), normalizePath(uri.getFilePath()));
}
