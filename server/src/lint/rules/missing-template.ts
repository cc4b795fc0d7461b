import type { Template } from '../../analysis/template';
import { attributeOf, isFragment, type Attribute, type Tag } from '../../compiler/mako/tree';
import { baseName } from '../../project/paths';
import type { Report, Rule, Severity } from '../rule';
import type { Subject } from '../subject';
import { mayBeUsedElsewhere, mayHaveOtherRoots } from '../support/evidence';
import { isGuarded } from '../support/guards';
import {
  isNearMiss,
  isOneSlip,
  suggest,
  withSuggestion,
  type Suggestion,
} from '../support/spelling';

const LOOKS_FIRST = /has_template|get_template|exist|is_?file/;
const ADVICE = 'Create it, or list the folder that has it under "directories" in mako-plim.json.';

export const missingTemplate: Rule = {
  code: 'missing-template',
  level: 'error',
  summary: 'A file= leads to no template.',
  offsets: 'tree',
  *check(subject) {
    const { template, workspace } = subject;
    for (const occurrence of template.names.occurrences) {
      if (occurrence.role === 'file' && !occurrence.attribute.parts?.some(isFragment)) {
        yield* checkFile(subject, occurrence.tag, occurrence.attribute);
      } else if (occurrence.role === 'template-name') {
        // Any object may have a `get_template`, so only a near miss counts.
        if (workspace.project.resolveTemplate(template.path, occurrence.text)) continue;
        const meant = suggestPath(subject, occurrence.text);
        if (!meant?.isClear || isGuarded(template.tree, occurrence, LOOKS_FIRST)) continue;
        const message = `There is no template "${occurrence.text}".`;
        yield withSuggestion({ span: occurrence, message, level: 'warning' }, meant, ADVICE);
      }
    }
  },
};

function checkFile(subject: Subject, tag: Tag, file: Attribute): Report[] {
  const { template, workspace } = subject;
  const { paths, external } = workspace.project.resolveFileAttribute(template.path, file);
  if (paths.length > 0) return [];
  if (tag.type === 'include' && isGuarded(template.tree, tag.opening, LOOKS_FIRST)) return [];
  const { value } = file;
  if (!value.text.trim()) return [{ span: file, message: 'Name a template in "file".' }];
  const meant = suggestPath(subject, value.text);
  const isSlip = meant !== undefined && isOneSlip(meant.text, value.text);
  let level: Severity = 'error';
  if (external) {
    const isTypo =
      meant && (isNearMiss(value.text, meant.text) || meant.text.startsWith(`${value.text}.`));
    if (!isTypo || mayBeUsedElsewhere(subject, value.text, '["\'\\s]')) return [];
    level = 'warning';
  } else if (!isSlip && mayHaveOtherRoots(subject, tag)) {
    level = mayBeUsedElsewhere(subject, value.text) ? 'hint' : 'warning';
  }
  if (level === 'error' && tag.type === 'namespace' && !loadsNamespaces(template))
    level = 'warning';
  const message = `There is no template "${value.text}".`;
  const missing = { kind: 'template', reference: value.text } as const;
  return [withSuggestion({ span: value, message, level, missing }, meant, ADVICE)];
}

/** Mako loads all of a template's namespaces at once, when it first needs one or inherits. */
function loadsNamespaces({ tree, names }: Template): boolean {
  return tree.tags.some((tag) => {
    const isUsed = (names.bindingOf.get(tag)?.occurrences.length ?? 0) > 1;
    return (
      tag.type === 'inherit' || (tag.type === 'namespace' && (isUsed || attributeOf(tag, 'import')))
    );
  });
}

/** A path that is spelt much the same, or else a file of this name in another folder. */
function suggestPath({ workspace, template }: Subject, reference: string): Suggestion | undefined {
  const name = baseName(reference);
  const isSimilar = (path: string) => suggest(name, [baseName(path)]) !== undefined;
  const isNamesake = (path: string) => baseName(path) === name || stemOf(path) === name;
  const known = workspace.project
    .referencesFrom(template.path, reference, (paths) =>
      paths.filter((path) => isNamesake(path) || isSimilar(path)),
    )
    .map((each) => each.reference);
  // The same file can be reached in several ways, and the slip is in the way that was written.
  const inSameFolder = known
    .map((each) => reference.slice(0, -name.length) + baseName(each))
    .filter((each) => workspace.project.resolveTemplate(template.path, each));
  const close = suggest(reference, [...inSameFolder, ...known]);
  const namesake = known.find(isNamesake);
  if (close && (isOneSlip(close.text, reference) || !namesake)) return close;
  return namesake === undefined ? undefined : { text: namesake, isClear: false };
}

function stemOf(path: string): string {
  return baseName(path).replace(/\.\w+$/, '');
}
