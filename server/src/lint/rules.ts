/** The list of all lint rules. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../installation';
import { compilerRule } from './compile-diagnostics';
import type { Rule } from './rule';
import { cutFilter } from './rules/cut-filter';
import { duplicateDefinition } from './rules/duplicate-definition';
import { emptyDefResult } from './rules/empty-def-result';
import { filterGetsString } from './rules/filter-gets-string';
import { includeCycle } from './rules/include-cycle';
import { inheritanceCycle } from './rules/inheritance-cycle';
import { loneCarriageReturn } from './rules/lone-carriage-return';
import { loopOutsideFor } from './rules/loop-outside-for';
import { lostHeading } from './rules/lost-heading';
import { missingCaller } from './rules/missing-caller';
import { missingDef } from './rules/missing-def';
import { missingImport } from './rules/missing-import';
import { missingTemplate } from './rules/missing-template';
import { misspeltName } from './rules/misspelt-name';
import { outOfScope } from './rules/out-of-scope';
import { misspeltOverride, unshownBlock } from './rules/overrides';
import { noChild, noParent } from './rules/parent-and-next';
import { attributeAsText } from './rules/plim/attribute-as-text';
import { blockSyntax } from './rules/plim/block-syntax';
import { colonInClass } from './rules/plim/colon-in-class';
import { droppedText } from './rules/plim/dropped-text';
import { hashComment } from './rules/plim/hash-comment';
import { misreadLine } from './rules/plim/misread-line';
import { mixedIndentation } from './rules/plim/mixed-indentation';
import { textAsTag } from './rules/plim/text-as-tag';
import { voidChildren } from './rules/plim/void-children';
import { pythonSyntax } from './rules/python-syntax';
import { python2 } from './rules/python2';
import { readBeforeAssignment } from './rules/read-before-assignment';
import { reservedName } from './rules/reserved-name';
import { shadowedDef } from './rules/shadowed-def';
import { superCall } from './rules/super-call';
import { swallowedLine } from './rules/swallowed-line';
import { uncalledDef } from './rules/uncalled-def';
import { unclosedText } from './rules/unclosed-text';
import { undefinedName } from './rules/undefined-name';
import { unescapedOutput } from './rules/unescaped-output';
import { unknownFilter } from './rules/unknown-filter';
import { unknownLoopMember } from './rules/unknown-loop-member';
import { missingViewTemplate } from './rules/missing-view-template';
import { unpassedVariable } from './rules/unpassed-variable';
import { pythonArguments } from './rules/python-arguments';
import { unknownMember } from './rules/unknown-member';
import { unknownRoute } from './rules/unknown-route';
import { unknownRule } from './rules/unknown-rule';
import { unusedArgument } from './rules/unused-argument';
import { unusedImport } from './rules/unused-import';
import { unusedNamespace } from './rules/unused-namespace';
import { wrongArguments } from './rules/wrong-arguments';

const TEMPLATE_RULES: readonly Rule[] = [
  compilerRule('mako-syntax', 'Mako refuses to compile the template.'),
  compilerRule('plim-syntax', 'Plim refuses the template, or writes Mako that does not compile.'),
  compilerRule('encoding', 'Mako cannot decode the file.'),
  compilerRule('too-large', 'The template is past a limit on size or nesting.'),
  pythonSyntax,
  reservedName,
  missingTemplate,
  missingDef,
  missingImport,
  wrongArguments,
  missingCaller,
  inheritanceCycle,
  includeCycle,
  noParent,
  superCall,
  noChild,
  unshownBlock,
  misspeltOverride,
  python2,
  unknownFilter,
  misspeltName,
  undefinedName,
  outOfScope,
  readBeforeAssignment,
  loopOutsideFor,
  unknownLoopMember,
  unusedNamespace,
  unusedImport,
  unusedArgument,
  swallowedLine,
  unclosedText,
  loneCarriageReturn,
  lostHeading,
  emptyDefResult,
  uncalledDef,
  shadowedDef,
  duplicateDefinition,
  filterGetsString,
  cutFilter,
  unescapedOutput,
  hashComment,
  attributeAsText,
  textAsTag,
  colonInClass,
  misreadLine,
  droppedText,
  voidChildren,
  mixedIndentation,
  blockSyntax,
  unknownMember,
  unknownRoute,
  pythonArguments,
  unpassedVariable,
  missingViewTemplate,
];

/** Every rule, in the order of docs/rules.md. */
export const RULES: readonly Rule[] = [...TEMPLATE_RULES, unknownRule(TEMPLATE_RULES)];

export const RULE_CODES: readonly string[] = RULES.map(({ code }) => code);

const RULES_PAGE = pathToFileURL(join(packageRoot, 'docs', 'rules.md')).href;

/** A rule's entry in the copy of docs/rules.md that ships in the package. */
export function documentationOf(code: string): string {
  return `${RULES_PAGE}#${code}`;
}
