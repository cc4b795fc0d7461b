import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/paths';
import { runReference } from '../../support/reference';

const SITE = join(root, 'examples');

/** For each page, text that a def in the other language prints. */
const PAGES = Object.entries({
  'index.mako': 'title="Sow in February"',
  'calendar.plim': '<span class="badge leaf">20 packets</span>',
  'borrow.plim': '<h2>Opening hours</h2>',
});

describe('The example site, in the real Mako and Plim', () => {
  let outputs: string[];
  before(() => {
    const input = { pages: PAGES.map(([name]) => name), versions: [{}] };
    const script = join(__dirname, 'render_site.py');
    outputs = (runReference(script, input, { cwd: SITE }) as string[][]).flat();
  });

  PAGES.forEach(([name, expected], index) => {
    it(`renders ${name} in the layout, from its preview data`, () => {
      const output = outputs[index] ?? '';
      assert.match(output, /^<!DOCTYPE html>.*<footer class="footer">/s);
      assert.ok(output.includes(expected), output);
    });
  });

  it('has every style sheet and image that it refers to', () => {
    const assets = new Set(outputs.join('').match(/static\/[\w.-]+/g));
    assert.deepEqual([...assets].sort(), [
      'static/garden.svg',
      'static/site.css',
      'static/sprout.svg',
    ]);
    for (const asset of assets) assert.ok(existsSync(join(SITE, asset)), asset);
  });
});
