/** The conformance cases, which live outside the repository. Their tests run wherever they are present. */
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths';

export interface MakoCase {
  name: string;
  entry: string;
  files: Record<string, string>;
  /** Keys of `mako-plim.json`. */
  options: {
    defaultFilters?: string[];
    bufferFilters?: string[];
    imports?: string[];
    strictUndefined?: boolean;
    enableLoop?: boolean;
  };
  context: Record<string, unknown>;
  /** Exactly one of `output`, `renderError` and `compileError`; `line` goes with the last. */
  expect: { output?: string; renderError?: string; compileError?: string; line?: number };
}

export interface PlimCase {
  name: string;
  source: string;
  expect: { mako: string };
}

export interface MistakeCase {
  name: string;
  entry: string;
  files: Record<string, string>;
  expect: { severity: 'error' | 'warning' | 'none'; lines: number[] };
  reference: string;
}

interface Cases {
  mako: MakoCase;
  plim: PlimCase;
  mistakes: MistakeCase;
}

const folder = process.env.MAKO_PLIM_CONFORMANCE ?? join(root, '..', 'shared', 'conformance');

/** Call this inside `describe`. Without the cases it returns none, and adds a skipped test that says so. */
export function conformanceCases<Kind extends keyof Cases>(kind: Kind): Cases[Kind][] {
  const path = join(folder, `${kind}.json`);
  if (fs.existsSync(path)) return JSON.parse(fs.readFileSync(path, 'utf8')) as Cases[Kind][];
  it.skip(`needs the conformance cases, and there is no ${path} (optional)`);
  return [];
}
