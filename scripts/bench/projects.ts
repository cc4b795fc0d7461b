/** Workspaces made of copies of real packages. */
import fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { parseMako } from '../../server/src/compiler/mako/parse';
import { isFragment } from '../../server/src/compiler/mako/tree';
import { walk, type AnyNode } from '../../server/src/compiler/mako/walk';
import { corpusFolder, corpusTemplates, type CorpusPackage } from '../../test/support/corpus';
import { filesUnder } from '../files';
import { temporaryFolder } from '../temporary-folder';

export interface Project {
  readonly folder: string;
  readonly templates: readonly string[];
}

/** What discovery reads. Scripts, images and translations would only make copying slow. */
const PROJECT_FILE = /\.(py|ini|cfg|toml)$/;

/** Each package in a folder such as `3-tailbone`, with its Python and its configuration. */
export function projectOf(packages: readonly CorpusPackage[], { withPython = true } = {}): Project {
  const folder = temporaryFolder();
  const templates = packages.flatMap((name, index) => {
    const [source, target] = [corpusFolder(name), join(folder, `${index}-${name}`)];
    const write = (file: string, contents: Buffer | string): string => {
      fs.mkdirSync(dirname(join(target, file)), { recursive: true });
      fs.writeFileSync(join(target, file), contents);
      return join(target, file);
    };
    // A wheel has lost the file that marks the top of its project.
    write('setup.cfg', '');
    for (const file of withPython
      ? filesUnder(source).filter((each) => PROJECT_FILE.test(each))
      : []) {
      write(file, fs.readFileSync(join(source, file)));
    }
    const copy = packages.slice(0, index).filter((earlier) => earlier === name).length;
    return corpusTemplates(name).map((path) =>
      write(relative(source, path), variantOf(fs.readFileSync(path, 'utf8'), copy)),
    );
  });
  return { folder, templates };
}

export function describeSize({ templates }: Project): string {
  const bytes = templates.reduce((sum, path) => sum + fs.statSync(path).size, 0);
  return `${templates.length.toLocaleString('en')} templates, ${(bytes / 1e6).toFixed(1)} MB`;
}

/**
 * We cache parsed Python by its text, so a plain copy would cost next to nothing. Here each piece of
 * Python ends with the copy's number, in binary as spaces and tabs, which changes no meaning.
 */
function variantOf(text: string, copy: number): string {
  if (copy === 0) return text;
  const mark = copy.toString(2).replaceAll('1', ' ').replaceAll('0', '\t');
  const ends: number[] = [];
  walk(parseMako(text), (node) => ends.push(...pythonEnds(node)));
  const cuts = [0, ...ends.sort((a, b) => a - b)];
  return cuts.map((start, index) => text.slice(start, cuts[index + 1])).join(mark);
}

function pythonEnds(node: AnyNode): number[] {
  switch (node.kind) {
    case 'expression':
    case 'code':
      return [node.code.end];
    case 'clause':
      return [node.header.end - ':'.length];
    case 'tag':
      return node.attributes
        .flatMap(({ name, python, parts = [] }) =>
          python && /^(name|args|expr)$/.test(name.text) ? python : parts.filter(isFragment),
        )
        .map(({ end }) => end);
    default:
      return [];
  }
}
