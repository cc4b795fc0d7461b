import type { Template } from '../../analysis/template';
import { attributeOf, isFragment, type Attribute, type Tag } from '../../compiler/mako/tree';
import type { RuleDiagnostic, Rule, Severity } from '../rule';
import type { Subject } from '../subject';
import { mayBeUsedElsewhere, mayHaveOtherRoots } from '../support/evidence';
import { isGuarded, naming } from '../support/guards';
import { firstSuspects } from '../support/patience';
import { likelyPath, similarPath } from '../support/similar-paths';
import { changeTo, isNearMiss, isOneSlip, withSuggestion } from '../support/spelling';

const LOOKS_FIRST = naming(/has_template|get_template|exist|is_?file/);
const AS_PATH = ['file', 'string'] as const;
const ADVICE = 'Create it, or list the folder that has it under "directories" in mako-plim.json.';

export const missingTemplate: Rule = {
  code: 'missing-template',
  level: 'error',
  summary: 'A file= leads to no template.',
  offsets: 'tree',
  *check(subject) {
    const { template, workspace } = subject;
    const references = subject.others.filter(
      ({ role }) => role === 'file' || role === 'template-name',
    );
    for (const occurrence of firstSuspects(references)) {
      if (occurrence.role === 'file' && !occurrence.attribute.parts?.some(isFragment)) {
        yield* checkFile(subject, occurrence.tag, occurrence.attribute);
      } else if (occurrence.role === 'template-name') {
        // Any object may have a `get_template`, so only a near miss counts.
        if (workspace.project.resolveTemplate(template.path, occurrence.text)) continue;
        const meant = similarPath(subject, occurrence.text);
        if (!meant?.isClear || isGuarded(template.tree, occurrence, LOOKS_FIRST)) continue;
        const message = `There is no template "${occurrence.text}".`;
        yield withSuggestion({ span: occurrence, message, level: 'warning' }, meant, ADVICE);
      }
    }
  },
};

function checkFile(subject: Subject, tag: Tag, file: Attribute): RuleDiagnostic[] {
  const { template, workspace } = subject;
  const { paths, external, respelt } = workspace.links.resolve(template.path, file);
  if (respelt) return [inWrongCase(file, respelt)];
  if (paths.length > 0) return [];
  if (tag.type === 'include' && isGuarded(template.tree, tag.opening, LOOKS_FIRST)) return [];
  const { value } = file;
  if (!value.text.trim()) return [{ span: file, message: 'Name a template in "file".' }];
  if (external && mayBeUsedElsewhere(subject, value.text, AS_PATH)) return [];
  const meant = external ? similarPath(subject, value.text) : likelyPath(subject, value.text);
  const isSlip = meant !== undefined && isOneSlip(meant.text, value.text);
  let level: Severity = 'error';
  if (external) {
    const isTypo =
      meant && (isNearMiss(value.text, meant.text) || meant.text.startsWith(`${value.text}.`));
    if (!isTypo) return [];
    level = 'warning';
  } else if (!isSlip && mayHaveOtherRoots(subject, tag)) {
    level = mayBeUsedElsewhere(subject, value.text, AS_PATH) ? 'hint' : 'warning';
  }
  if (level === 'error' && tag.type === 'namespace' && !loadsNamespaces(template))
    level = 'warning';
  const message = `There is no template "${value.text}".`;
  const missing = { kind: 'template', reference: value.text } as const;
  return [withSuggestion({ span: value, message, level, missing }, meant, ADVICE)];
}

function inWrongCase({ value }: Attribute, respelt: string): RuleDiagnostic {
  const message = `"${value.text}" is found here, but not on Linux, where case matters. Write "${respelt}".`;
  return { span: value, message, level: 'warning', fixes: [changeTo(respelt, value, true)] };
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
