/** Completion, hover and their kin on a fixture, with answers that read as text. */
import assert from 'node:assert/strict';
import { SamplingResolver } from '../../server/src/analysis/partial-resolvers';
import { complete } from '../../server/src/features/completion/complete';
import type { Cursor } from '../../server/src/features/cursor/cursor';
import { fixture, type Files } from './fixture';

/** A library in each language and a layout, which every example can use. */
export const LIBRARY: Files = {
  'ui.mako': `
    ## A box with a heading.
    <%def name="card(title, wide=False)">\${caller.body()}</%def>
    <%def name="badge(text, *, tone='grey')">\${text}</%def>`,
  'charts.plim': '/ Bars, side by side.\n-def bars(values, scale=1)\n  = values',
  'base.mako': `
    <%! theme = "dark" %>
    <%block name="title"/><%block name="sidebar"/>
    <%def name="footer(year=2000)"/>`,
  'partials/menu.mako': '<%page args="items, active=None"/>',
};

/** A text stands for `main.mako`. */
export type Example = Files | string;

export function plim(text: string): Files {
  return { 'main.plim': text };
}

export async function cursorIn(example: Example): Promise<Cursor> {
  const own = typeof example === 'string' ? { 'main.mako': example } : example;
  const { workspace, template, offset, project, path } = await fixture({ ...LIBRARY, ...own });
  const printsHtml = project.hostLanguageOf(path) === 'html';
  return {
    resolver: new SamplingResolver(workspace, template),
    template,
    offset,
    printsHtml,
    format: 'markdown',
  };
}

/** The labels, in the order in which an editor lists them. */
export async function labelsAt(example: Example, trigger?: string): Promise<string[]> {
  const items = complete(await cursorIn(example), trigger)?.items ?? [];
  const keys = items.map(({ label, sortText = '' }) => ({ label, key: sortText + label }));
  return keys.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ label }) => label);
}

/** The file once the suggestion with this label is accepted. Tab stops stay as they are written. */
export async function accept(example: Example, label: string): Promise<string> {
  const cursor = await cursorIn(example);
  const list = complete(cursor);
  const item = list?.items.findLast((each) => each.label === label);
  assert(list && item, `"${label}" is not offered`);
  const main = {
    span: item.snippetSpan ?? item.span ?? list.word,
    text: item.snippet ?? item.text ?? label,
  };
  return [main, ...(item.edit ? [item.edit] : [])]
    .sort((a, b) => b.span.start - a.span.start)
    .reduce(
      (text, edit) => text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end),
      cursor.template.text,
    );
}

function titleOf(example: Example): string {
  const texts = typeof example === 'string' ? [example] : Object.values(example);
  return JSON.stringify(texts.find((text) => text.includes('█')));
}

/** A test that these are offered, and that those written with `!` before them are not. */
export function offers(example: Example, ...expected: string[]): void {
  it(`${titleOf(example)} offers ${expected.join(' ')}`, async () => {
    const labels = await labelsAt(example);
    const actual = expected.map((each) => {
      const label = each.replace(/^!/, '');
      return labels.includes(label) ? label : `!${label}`;
    });
    assert.deepEqual(actual, expected);
  });
}

export function offersOnly(example: Example, ...expected: string[]): void {
  it(`${titleOf(example)} offers ${expected.length > 0 ? `only ${expected.join(' ')}` : 'nothing'}`, async () => {
    assert.deepEqual(await labelsAt(example), expected);
  });
}

export function inserts(example: Example, label: string, expected: string): void {
  it(`${titleOf(example)} inserts ${label}`, async () => {
    assert.equal(await accept(example, label), expected);
  });
}
