/** The pages that are edited. Each has a probe: a def, and a call of it with a wrong argument. */
import fs from 'node:fs';
import { join, posix } from 'node:path';
import { parseMako } from '../../server/src/compiler/mako/parse';
import { attributeOf, declaredName, type Tag } from '../../server/src/compiler/mako/tree';
import { applyFixes } from '../../server/src/lint/fixes/apply';
import { normalizePath } from '../../server/src/util/paths';
import { root } from '../paths';
import { temporaryFolder } from '../temporary-folder';
import { EDITED_WORD, type Page } from './open-document';
import { projectOf } from './projects';

const LARGE_SIZE = 190_000;

const MAKO_DEF = '<%def name="probe_badge(label=None)">${label}</%def>\n';
const MAKO_CALL = `<article class="probe">\${probe_badge(${EDITED_WORD}=1)}</article>\n`;
const PLIM_DEF = '-def probe_badge(label=None)\n  = label\n';
const PLIM_CALL = `article class="probe" = probe_badge(${EDITED_WORD}=1)\n`;

/** One of Kallithea's pages, in a workspace that holds the package in the folder `copy`. */
export function ordinaryPage(folder: string, copy: string): Page {
  const path = join(folder, copy, 'kallithea/templates/summary/summary.html');
  const text = `${fs.readFileSync(path, 'utf8')}\n${MAKO_DEF}${MAKO_CALL}`;
  return { folder, path, languageId: 'mako', text };
}

/** Kallithea's templates joined into one more page of Kallithea. None is used twice. */
export function largeMakoPage(): Page {
  const { folder, templates } = projectOf(['kallithea']);
  const lookupRoot = normalizePath(join(folder, '0-kallithea/kallithea/templates'));
  const taken = new Set<string>();
  const parts = templates
    .filter((path) => path.endsWith('.html') && !/[\\/](base|email_templates)[\\/]/.test(path))
    .map((path) => {
      const uri = normalizePath(path).slice(lookupRoot.length);
      return asPart(fs.readFileSync(path, 'utf8'), uri, taken);
    });
  const text = `<%inherit file="/base/base.html"/>\n${MAKO_DEF}${joined(parts, MAKO_CALL)}`;
  return saved({ folder, path: join(lookupRoot, 'large.html'), languageId: 'mako', text });
}

/** No package ships Plim of any size, so this repeats our examples with new names each time. */
export function largePlimPage(): Page {
  const folder = temporaryFolder();
  fs.cpSync(join(root, 'examples'), folder, { recursive: true });
  const sample = ['borrow.plim', 'calendar.plim', 'components/charts.plim']
    .map((name) => fs.readFileSync(join(folder, name), 'utf8'))
    .join('\n');
  const header = /^-(inherit|page|namespace|py!) .*\n/gm;
  const names = /\b(plants?|ready|month|limit|hours|day|times|number|step|year_bar)\b/g;
  const parts = Array.from({ length: LARGE_SIZE / 1000 }, (_, copy) =>
    sample
      .replace(header, '')
      .replace(names, `$1_${copy}`)
      .replace(/^-(?:def sowing_chart|block \w+)/gm, (line, at) => `${line}_${copy}_${at}`),
  );
  const head = [...new Set(sample.match(header))].join('');
  const text = head + PLIM_DEF + joined(parts, PLIM_CALL);
  return saved({ folder, path: join(folder, 'large.plim'), languageId: 'plim', text });
}

/** Enough of the parts to reach the size, with the probe in the middle. */
function joined(parts: readonly string[], probe: string): string {
  let text = '';
  for (const part of parts) {
    if (text.length >= LARGE_SIZE) return text;
    const passesMiddle =
      text.length < LARGE_SIZE / 2 && text.length + part.length >= LARGE_SIZE / 2;
    text += passesMiddle ? `${part}\n${probe}` : `${part}\n`;
  }
  throw new Error('The templates are too short to make a large one.');
}

/**
 * Prepares a template for joining: drops or renames what must be unique, and makes links absolute.
 */
function asPart(text: string, uri: string, taken: Set<string>): string {
  const edits = parseMako(text).tags.flatMap((tag) => editOf(tag, uri, taken) ?? []);
  return applyFixes(text, edits);
}

function editOf(tag: Tag, uri: string, taken: Set<string>) {
  const name = declaredName(tag);
  const isRepeated = name !== undefined && taken.has(name.text);
  if (name) taken.add(isRepeated ? `${name.text}_${taken.size}` : name.text);
  if (tag.type === 'inherit' || tag.type === 'page' || (isRepeated && tag.type === 'namespace')) {
    return { span: tag, text: '' };
  }
  if (isRepeated) return { span: name, text: `${name.text}_${taken.size}` };
  const file = attributeOf(tag, 'file')?.value;
  return file && { span: file, text: posix.resolve(posix.dirname(uri), file.text) };
}

function saved(page: Page): Page {
  fs.writeFileSync(page.path, page.text);
  return page;
}
