/** The default output format of `check`: code frames and a summary. */
import { printableLine } from '../../util/printable';
import { countOf, type Diagnostic, type Outcome } from './outcome';

const STYLES = { error: '1;31', warning: '1;33', hint: '36', strong: '1', faint: '2' };
type Paint = (style: keyof typeof STYLES, text: string) => string;

/** How much of a long line is shown, and how much of that lies before the mistake. */
const FRAME_WIDTH = 120;
const LEAD_WIDTH = 60;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

export function textReport(outcome: Outcome): string {
  const paint: Paint = hasColour()
    ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`
    : (_style, text) => text;
  const frames = outcome.diagnostics.map((diagnostic) => frameOf(diagnostic, paint));
  return `${[...frames, summaryOf(outcome)].join('\n\n')}\n`;
}

export function summaryOf(outcome: Outcome): string {
  const { templateCount, fixCount, diagnostics } = outcome;
  if (templateCount === 0) {
    return 'Found no templates. If they do not end in .mako or .plim, list them under "mako" or "plim" in mako-plim.json.';
  }
  const counts = (['error', 'warning', 'hint'] as const)
    .filter((severity) => countOf(outcome, severity) > 0)
    .map((severity) => counted(countOf(outcome, severity), severity));
  const fixable = diagnostics.filter(({ fix }) => fix?.safe).length;
  return [
    `Checked ${counted(templateCount, 'template')}: ${counts.join(', ') || 'no problems'}.`,
    fixCount > 0 && `Fixed ${counted(fixCount, 'problem')}.`,
    fixable > 0 && `--fix would fix ${fixable}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function hasColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY && TERM !== 'dumb';
}

function frameOf(diagnostic: Diagnostic, paint: Paint): string {
  const { file, line, column, severity, code, message } = diagnostic;
  const place = paint('strong', `${printable(file)}:${line}:${column}:`);
  const [before, marked, after] = excerptOf(diagnostic);
  const gutter = (label: string) => paint('faint', `${label.padStart(6)} |`);
  const carets = paint(severity, '^'.repeat(Math.max(1, widthOf(marked))));
  return [
    `${place} ${paint(severity, `${severity}:`)} ${printable(message)} ${paint('faint', `[${code}]`)}`,
    `${gutter(String(line))} ${before}${marked}${after}`,
    `${gutter('')} ${' '.repeat(widthOf(before))}${carets}`,
  ].join('\n');
}

/** The first line of a diagnostic, cut to size: before the mistake, the mistake, and after it. */
function excerptOf(diagnostic: Diagnostic): [string, string, string] {
  const { sourceLine: text, line, column, endLine, endColumn } = diagnostic;
  const start = column - 1;
  const from = text.length > FRAME_WIDTH ? Math.max(0, start - LEAD_WIDTH) : 0;
  const to = from + FRAME_WIDTH;
  const end = Math.min(line === endLine ? endColumn - 1 : text.length, to);
  return [
    (from > 0 ? '…' : '') + printable(text.slice(from, start)),
    printable(text.slice(start, end)),
    printable(text.slice(end, to)) + (to < text.length ? '…' : ''),
  ];
}

function printable(text: string): string {
  return printableLine(text).replaceAll('\t', '    ');
}

function widthOf(text: string): number {
  return text
    .replace(/\p{Mn}/gu, '')
    .replace(WIDE, '..')
    .replace(/./gsu, '.').length;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
