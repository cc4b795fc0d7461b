import assert from 'node:assert/strict';
import { diagnose } from '../../../server/src/lint/diagnose';
import { fixture, type Files } from '../../support/fixture';

const OPTIONS = { onFailure: (error: Error) => assert.fail(error) };
const DEFS = '<%def name="title()">${parent.title()}</%def>${self.title()}\n';
const BASE = '<%def name="title()"/>${self.title()}${next.body()}';

function site(size: number, page: (index: number) => string): Files {
  const pages = Array.from({ length: size }, (_, at) => [`p${at + 1}.mako`, page(at)] as const);
  return {
    'mako-plim.json': '{"directories": ["."]}',
    'p0.mako': BASE,
    ...Object.fromEntries(pages),
  };
}

/** Counts the calls of each method of an object, which goes on working as before. */
function countCalls(object: object, counter: { calls: number }): void {
  const prototype = Object.getPrototypeOf(object) as object;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== 'function') continue;
    Reflect.set(object, name, (...given: unknown[]): unknown => {
      counter.calls++;
      return Reflect.apply(value as () => unknown, object, given);
    });
  }
}

/** How many questions checking every template asks of the project, its templates and its index. */
async function workFor(files: Files): Promise<number> {
  const { project, workspace } = await fixture(files);
  const counter = { calls: 0 };
  for (const part of [project, workspace, workspace.links]) countCalls(part, counter);
  for (const path of project.templates()) diagnose(workspace, workspace.template(path)!, OPTIONS);
  return counter.calls;
}

describe('the work of checking a project', function () {
  this.timeout(120_000);
  const shapes: Record<string, (index: number) => string> = {
    'pages that compute their layout': () => `<%inherit file="\${context['layout']}.mako"/>${DEFS}`,
    'a long chain of layouts': (index) =>
      `<%inherit file="p${index}.mako"/>${DEFS}<%def name="own${index}()"/>\${next.body()}`,
    'missing layouts': (index) => `<%inherit file="layout${index}.mako"/>${DEFS}`,
  };
  for (const [shape, page] of Object.entries(shapes)) {
    it(`grows in step with ${shape}`, async () => {
      const [small, large] = [await workFor(site(310, page)), await workFor(site(620, page))];
      assert.ok(large < small * 2.3, `${small} calls, then ${large}`);
    });
  }

  it('still finds what a wrong path means among very many templates', async () => {
    const { workspace, template } = await fixture({
      'a.mako': '<%include file="zone/reciept.mako"/><%include file="zone/xheckout.mako"/>',
      ...site(620, () => ''),
      'zone/receipt.mako': '',
      'zone/checkout.mako': '',
    });
    assert.deepEqual(
      diagnose(workspace, template, OPTIONS).map(({ fixes }) => fixes?.[0]?.text),
      ['zone/receipt.mako', 'zone/checkout.mako'],
    );
  });
});
