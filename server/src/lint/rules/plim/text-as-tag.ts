import { HTML_TAGS } from '../../../analysis/markup/vocabulary';
import type { ElementNode, PlimNode } from '../../../compiler/plim/tree';
import { span } from '../../../util/span';
import type { Rule } from '../../rule';

export const textAsTag: Rule = {
  code: 'text-as-tag',
  level: 'warning',
  summary: 'Text that starts with a lower-case word becomes a tag.',
  offsets: 'source',
  language: 'plim',
  *check(context) {
    const { workspace, template, plimNodes } = context;
    const unknown = plimNodes.filter(isUnknownElement);
    if (unknown.length === 0 || plimNodes.some(declaresXml)) return;
    if (workspace.project.hostLanguageOf(template.path) !== 'html') return;
    const meant = new Set(unknown.filter(hasStructure).map(({ head }) => head.name.text));
    const inOtherVocabulary = new Set<PlimNode | undefined>();
    for (const node of plimNodes) {
      const name = node.kind === 'element' ? node.head.name.text : '';
      const opensOne = name === 'svg' || name === 'math' || meant.has(name);
      if (opensOne || inOtherVocabulary.has(context.plimParentOf(node)))
        inOtherVocabulary.add(node);
    }
    for (const node of unknown) {
      const parent = context.plimParentOf(node);
      // In "note: see below" the first word is the mistake, and the second only follows from it.
      if (inOtherVocabulary.has(node) || (parent && isUnknownElement(parent))) continue;
      const { name } = node.head;
      const isEmbedded = parent?.kind === 'embedded';
      const advice = isEmbedded ? 'double the backticks' : 'put "|" before it';
      const fix = {
        title: 'Mark the line as text',
        span: span(node.start, node.start),
        text: '| ',
      };
      yield {
        span: name.span,
        message: `Plim makes a <${name.text}> tag of this word. If it is text, ${advice}.`,
        fixes: isEmbedded ? [] : [fix],
      };
    }
  },
};

function declaresXml(node: PlimNode): boolean {
  if (node.kind === 'html') return node.markup.text.startsWith('<?xml');
  return node.kind === 'doctype' && node.name.text === 'xml';
}

/** Whether an element is neither HTML's nor a custom one, whose name has a hyphen. */
function isUnknownElement(node: PlimNode): node is ElementNode {
  const name = node.kind === 'element' ? node.head.name.text : '';
  return name !== '' && !name.includes('-') && !HTML_TAGS.has(name);
}

/** Whether an element has attributes, classes, a value or children, which prose would not. */
function hasStructure({ head, children }: ElementNode): boolean {
  return (
    head.attributes.some(({ kind }) => kind !== 'flag') ||
    head.content?.kind === 'output' ||
    [head.id, ...head.classes].some((word) => (word?.text.length ?? 0) > 1) ||
    (children.length > 0 && !head.colon)
  );
}
