/** Applies every fix and follows every hint in real templates, and asks the real Mako whether it did harm. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { MAKO_NAMES, PYTHON_BUILTINS } from '../../../server/src/analysis/builtins';
import type { Template } from '../../../server/src/analysis/template';
import { Workspace } from '../../../server/src/analysis/workspace';
import { quickFixes } from '../../../server/src/features/code-actions/code-actions';
import { attributeOf } from '../../../server/src/compiler/mako/tree';
import { shift, span } from '../../../server/src/util/span';
import { applyFixes, safeFixesOf } from '../../../server/src/lint/fixes/apply';
import type { LintDiagnostic, Fix } from '../../../server/src/lint/rule';
import { PYTHON_2_BUILTINS } from '../../../server/src/lint/rules/python2';
import { distinct, groupBy } from '../../../server/src/util/lists';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { normalizePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import { CORPUS_PACKAGES, corpusFolder, corpusTemplates } from '../../support/corpus';
import { fuzzParameters } from '../../support/fuzz';
import { runReference } from '../../support/reference';
import { diagnosticsOf } from '../../unit/lint/check';
import type { Outcome } from './outcomes';
import { plantingsIn, type Planting, type Texts } from './planting';

/** What stand_ins.py renders. */
interface Site {
  readonly texts: Texts;
  readonly pages: readonly string[];
  /** For each template, where each of its `file=` values leads. */
  readonly links: Record<string, Record<string, string>>;
  /** The context variables. */
  readonly names: readonly string[];
}

interface Result {
  readonly compiles: boolean;
  readonly pages: readonly Outcome[];
}

interface Change {
  readonly title: string;
  readonly before: Site;
  readonly after: Site;
  /** It may change what a page prints, but must not make it fail. */
  readonly isGuess?: boolean;
}

/** How many of the templates that use a changed one are rendered too. */
const USERS = 2;
/** All cases go to Python as one text, which has to fit in memory. */
const MOST_OF_A_KIND = 200;

function siteOf(workspace: Workspace, texts: Texts, page: string): Site {
  const users = Object.keys(texts).flatMap((path) =>
    workspace.links.sourcesOf(path).slice(0, USERS),
  );
  const pages = distinct([page, ...users, ...workspace.links.sourcesOf(page).slice(0, USERS)]);
  const templates = workspace.templatesAt(workspace.links.reachedFrom(pages));
  const links = Object.fromEntries(templates.map((each) => [each.path, linksOf(workspace, each)]));
  const names = distinct(templates.flatMap(contextNamesOf));
  return { texts, pages, links, names };
}

function linksOf({ links }: Workspace, { path, tree }: Template): Record<string, string> {
  const files = tree.tags.flatMap((tag) => attributeOf(tag, 'file') ?? []);
  return Object.fromEntries(
    files.map((file) => {
      const { paths, dynamic } = links.resolve(path, file);
      return [dynamic ? 'computed' : file.value.text, paths[0] ?? 'absent'];
    }),
  );
}

function contextNamesOf({ names }: Template): string[] {
  const required = names.body.parameters.filter(({ parameter }) => !parameter?.node.defaultValue);
  return [...names.freeWords(-1), ...required.map(({ name }) => name.text)].filter(
    (name) => !MAKO_NAMES.has(name) && !PYTHON_BUILTINS.has(name) && !PYTHON_2_BUILTINS.has(name),
  );
}

/** What a person does who reads "Remove it" under an argument. */
function argumentRemoval(
  { names, text }: Template,
  diagnostic: LintDiagnostic,
): Omit<Fix, 'title'> {
  const { node, base } = names.bindings.find(
    ({ name }) => name.start === diagnostic.span.start,
  )!.parameter!;
  const { start, end } = shift(node, base);
  const comma = /^\s*,/.exec(text.slice(end))?.[0] ?? '';
  return { span: span(start, end + comma.length), text: '' };
}

/** Each fix, each other quick fix, each hint, and fix-all, for the templates as they stand in the workspace. */
function changesTo(workspace: Workspace, before: Site): Change[] {
  return workspace.templatesAt(Object.keys(before.texts)).flatMap((template) => {
    const change = (
      title: string,
      path: string,
      edits: readonly Omit<Fix, 'title'>[],
      isGuess = false,
    ): Change => {
      const text = applyFixes(workspace.template(path)!.text, edits);
      return {
        title,
        before,
        after: { ...before, texts: { ...before.texts, [path]: text } },
        isGuess,
      };
    };
    const diagnostics = diagnosticsOf({ workspace, template });
    const safe = safeFixesOf(diagnostics);
    const changes = safe.length > 0 ? [change('fix-all', template.path, safe)] : [];
    for (const diagnostic of diagnostics) {
      const { code, severity } = diagnostic;
      if (code === 'unused-argument')
        changes.push(change(code, template.path, [argumentRemoval(template, diagnostic)]));
      for (const { title, path, edits, createsFile } of quickFixes(
        workspace,
        template,
        [diagnostic],
        diagnostic.span,
      )) {
        if (createsFile) continue;
        if (title.startsWith('Silence')) changes.push(change('silence', path, edits));
        else changes.push(change(code, path, edits, severity !== 'hint'));
      }
    }
    return changes;
  });
}

async function whilePlanted<T>(
  { project, links }: Workspace,
  texts: Texts,
  work: () => T,
): Promise<T> {
  for (const [path, text] of Object.entries(texts)) project.open(path, text);
  await links.complete();
  const result = work();
  for (const path of Object.keys(texts)) project.close(path);
  return result;
}

function renderAll(sites: readonly Site[]): Map<Site, Result> {
  const results = runReference(join(__dirname, 'stand_ins.py'), sites) as Result[];
  return new Map(sites.map((site, index) => [site, results[index]!]));
}

function harmOf(
  results: Map<Site, Result>,
  { before, after, isGuess }: Change,
): string | undefined {
  const [old, now] = [results.get(before)!, results.get(after)!];
  if (old.compiles && !now.compiles) return 'no longer compiles';
  const words = ({ prints = '' }: Outcome) => prints.replace(/\s+/g, ' ').trim();
  for (const [index, was] of old.pages.entries()) {
    const is = now.pages[index]!;
    const page = before.pages[index]!;
    if (is.raises && !was.raises) return `${page} raises ${is.raises}`;
    const printsAlike = was.raises ? words(is).startsWith(words(was)) : words(is) === words(was);
    if (!isGuess && !printsAlike) return `${page} prints something else`;
  }
  return undefined;
}

describe('fixes and hints, on real templates in the real Mako', () => {
  const changes: Change[] = [];
  const careless: Change[] = [];
  let results: Map<Site, Result>;

  before(async function () {
    this.timeout(10 * 60_000);
    const plantings: (Planting & { workspace: Workspace })[] = [];
    for (const name of CORPUS_PACKAGES) {
      const folders = [normalizePath(corpusFolder(name))];
      const workspace = new Workspace(createProject({ files: new NodeFileSystem(), folders }));
      await workspace.links.complete();
      for (const template of workspace.templatesAt(corpusTemplates(name))) {
        const { path, text } = template;
        plantings.push(...plantingsIn(workspace, template).map((each) => ({ ...each, workspace })));
        if (diagnosticsOf({ workspace, template }).length > 0)
          changes.push(...changesTo(workspace, siteOf(workspace, { [path]: text }, path)));
      }
    }
    const { numRuns, seed } = fuzzParameters(20);
    const sampling = { numRuns: Math.min(numRuns, MOST_OF_A_KIND), seed };
    for (const ofKind of groupBy(plantings, ({ kind }) => kind).values()) {
      const index = fc.noBias(fc.nat(ofKind.length - 1));
      for (const at of new Set(fc.sample(index, sampling))) {
        const { workspace, kind, page, ...planting } = ofKind[at]!;
        const texts = planting.texts();
        await whilePlanted(workspace, texts, () => {
          const before = siteOf(workspace, texts, page);
          changes.push(...changesTo(workspace, before));
          if (planting.careless)
            careless.push({
              title: kind,
              before,
              after: { ...before, texts: planting.careless() },
            });
        });
      }
    }
    results = renderAll(
      distinct([...changes, ...careless].flatMap(({ before, after }) => [before, after])),
    );
  });

  it('leave every page no worse', () => {
    const harmful = changes.flatMap((change) => {
      const harm = harmOf(results, change);
      return harm ? `${change.title} in ${Object.keys(change.after.texts).join()}: ${harm}` : [];
    });
    assert.deepEqual(harmful, []);
  });

  it('are of many kinds, and many are tried on a page that renders to its end', () => {
    const rendering = changes.filter(({ after }) =>
      results.get(after)!.pages.some(({ raises }) => !raises),
    );
    console.log(
      `      ${changes.length} changes, ${rendering.length} with a page that renders to its end`,
    );
    const kinds = new Set(rendering.map(({ title }) => title));
    const wanted = [
      'fix-all',
      'silence',
      'mako-syntax',
      'missing-def',
      'missing-template',
      'python2',
      'unused-argument',
      'unused-import',
      'unused-namespace',
    ];
    assert.deepEqual(
      wanted.filter((kind) => !kinds.has(kind)),
      [],
    );
  });

  it('are judged by a test that notices each kind of careless edit', () => {
    const unnoticed = [...groupBy(careless, ({ title }) => title)].flatMap(([kind, ofKind]) =>
      ofKind.some((change) => harmOf(results, change)) ? [] : kind,
    );
    assert.notEqual(careless.length, 0);
    assert.deepEqual(unnoticed, []);
  });
});
