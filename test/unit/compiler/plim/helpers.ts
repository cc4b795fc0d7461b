import assert from 'node:assert/strict';
import { compilePlim, type PlimOptions } from '../../../../server/src/compiler/plim/compile';
import type { Span } from '../../../../server/src/util/span';

export function lines(...texts: string[]): string {
  return texts.join('\n');
}

export function textAt(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

/** The Mako text of a template that Plim accepts. */
export function makoOf(source: string, options?: PlimOptions): string {
  const { text, diagnostics } = compilePlim(source, options);
  assert.deepEqual(diagnostics, []);
  return text;
}

/** Each problem as `line: the text that it underlines`. */
export function underlined(source: string, diagnostics: readonly { span: Span }[]): string[] {
  return diagnostics.map(
    ({ span }) => `${source.slice(0, span.start).split('\n').length}: ${textAt(source, span)}`,
  );
}
