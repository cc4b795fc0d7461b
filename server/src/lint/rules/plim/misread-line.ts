import type { PlimNode } from '../../../compiler/plim/tree';
import { span } from '../../../util/span';
import type { Rule, RuleDiagnostic } from '../../rule';

export const misreadLine: Rule = {
  code: 'misread-line',
  level: 'warning',
  summary: 'Plim takes a word for a keyword or tag that it only starts with.',
  offsets: 'source',
  language: 'plim',
  explainsErrors: true,
  *check({ template: { text }, plimNodes }) {
    for (const node of plimNodes) {
      const keyword = keywordOf(node);
      if (!keyword && node.kind !== 'raw-text-element') continue;
      const line = text.slice(node.start, Math.min(node.end, node.start + 100));
      if (node.kind === 'raw-text-element') yield* checkRawText(node, line);
      const [written, word] = (keyword && /^-\s*([a-z]\w*)/.exec(line)) || [];
      if (!keyword || !written || !word || word.length <= keyword.length) continue;
      const rest = word.slice(keyword.length);
      yield {
        span: span(node.start, node.start + written.length),
        message: `Plim has no "-${word}", and reads this as "-${keyword}" followed by "${rest}". Write "-py" before Python code, or "|" before text.`,
      };
    }
  },
};

function keywordOf(node: PlimNode): string | undefined {
  if (node.kind === 'directive') return node.directive;
  return 'keyword' in node ? node.keyword.text : undefined;
}

function checkRawText(node: PlimNode, line: string): RuleDiagnostic[] {
  const word = /^[\p{L}\d-]+/u.exec(line)?.[0] ?? '';
  if (word === 'script' || word === 'style') return [];
  const isText = !/^[a-z]/.test(word);
  const hasBody = 'body' in node && Boolean(node.body?.text);
  // A tag such as `style-guide` comes out right as long as nothing is nested in it.
  const level = isText || hasBody || !word.includes('-') ? undefined : 'hint';
  const tag = /^st/i.test(word) ? 'style' : 'script';
  const advice =
    isText || !word.includes('-')
      ? 'If it is text, put "|" before it.'
      : `Write <${word}> as raw HTML.`;
  return [
    {
      span: span(node.start, node.start + word.length),
      message: `Plim takes any line that starts with "${tag}" for a <${tag}>, and prints the lines under it as they stand. ${advice}`,
      level,
      fixes: isText
        ? [{ title: 'Mark the line as text', span: span(node.start, node.start), text: '| ' }]
        : [],
    },
  ];
}
