/** What each folder of `test/` needs to have installed before it runs. */
import { chosenEditor } from '../../test/editor/harness/prepared-editor';
import { CORPUS_PACKAGES, corpusEnvironment, corpusFolder } from '../setup/corpus';
import { frameworksPython, referencePython } from '../setup/python';
import { neovim } from '../setup/system';
import type { Outcome } from './outcomes';
import { IN_EDITOR } from './parts';
import { preparation } from './step';

interface Prerequisite {
  name: string;
  parts: string[];
  install: () => unknown;
}

const PREREQUISITES: Prerequisite[] = [
  {
    name: 'the reference Mako and Plim',
    parts: ['protocol', 'cli', 'reference'],
    install: referencePython,
  },
  { name: 'the web frameworks', parts: ['reference'], install: frameworksPython },
  {
    name: 'the real templates',
    parts: ['reference'],
    install: () => CORPUS_PACKAGES.map(corpusFolder),
  },
  { name: 'the libraries of the real templates', parts: ['reference'], install: corpusEnvironment },
  { name: 'VS Code', parts: [IN_EDITOR, 'editor', 'package'], install: chosenEditor },
  { name: 'Neovim', parts: ['neovim'], install: neovim },
];

/** Installs these parts' prerequisites first, so that no test spends its time limit on that. */
export async function installNeeds(parts: string[]): Promise<Outcome[]> {
  const failures: Outcome[] = [];
  for (const { name, parts: neededBy, install } of PREREQUISITES) {
    if (!neededBy.some((part) => parts.includes(part))) continue;
    failures.push(...(await preparation(`Could not install ${name}`, install)));
  }
  return failures;
}
