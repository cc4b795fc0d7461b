/** How to start our command and its peers. */
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths';
import { npm } from '../setup/commands';
import { installOnce } from '../setup/install-once';
import { withRetries } from '../setup/retry';
import { temporaryFolder } from '../temporary-folder';

const HTML_SERVER = 'vscode-langservers-extracted';
const HTML_SERVER_VERSION = '4.10.0';

/** What Node is started with. */
export interface Program {
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

let keptCache: string | undefined;

/**
 * Our command. With `firstRun`, it gets an empty cache: no V8 bytecode, and no snapshot of Python.
 */
export function makoPlim(args: readonly string[], { firstRun = false } = {}): Program {
  const cache = firstRun ? temporaryFolder() : (keptCache ??= temporaryFolder());
  return {
    args: [join(root, 'bin', 'mako-plim.js'), ...args],
    env: { ...process.env, MAKO_PLIM_CACHE: cache },
  };
}

export function ourServer(options?: { firstRun: boolean }): Program {
  return makoPlim(['lsp', '--stdio'], options);
}

export function pyrightServer(): Program {
  return { args: [join(root, 'node_modules', 'pyright', 'langserver.index.js'), '--stdio'] };
}

export function htmlServer(): Program {
  const folder = installOnce('html-server', HTML_SERVER_VERSION, (cwd) => {
    fs.writeFileSync(join(cwd, 'package.json'), '{ "private": true }\n');
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund'];
    withRetries(() => npm(['install', ...flags, `${HTML_SERVER}@${HTML_SERVER_VERSION}`], { cwd }));
  });
  const bin = join(folder, 'node_modules', HTML_SERVER, 'bin', 'vscode-html-language-server');
  return { args: [bin, '--stdio'] };
}

/** The same program, and a function that gives its peak resident memory in MB once it has exited. */
export function withPeakMemory(program: Program): [Program, () => number] {
  const folder = temporaryFolder({
    'peak.cjs': `process.on('exit', () => {
      require('fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS));
    });`,
  });
  return [
    { ...program, args: ['--require', join(folder, 'peak.cjs'), ...program.args] },
    () => Number(fs.readFileSync(join(folder, 'peak'), 'utf8')) / 1024,
  ];
}
