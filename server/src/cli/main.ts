import { Command, CommanderError } from 'commander';
import { packageVersion } from '../installation';
import { stackOf } from '../util/stack';
import { registerCheck } from './check';
import { registerCompile } from './compile';
import { registerInfo } from './info';
import { registerLsp } from './lsp';
import { registerRender } from './render';
import { printError, USAGE_ERROR } from './failure';

const EXIT_STATUS = `
Exit status: 0 fine, 1 the templates have errors, 2 wrong usage or unreadable input.`;

export async function runCommandLine(argv: readonly string[]): Promise<void> {
  const program = new Command('mako-plim')
    .description('Check, compile and render Mako and Plim templates.')
    .version(packageVersion)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for usage.')
    .addHelpText('after', EXIT_STATUS)
    .exitOverride();
  registerCheck(program);
  registerRender(program);
  registerCompile(program);
  registerInfo(program);
  registerLsp(program);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
    else reportBug(error);
  }
}

/** Left to itself Node would exit with 1, which tells a script that the templates are at fault. */
function reportBug(error: unknown): void {
  printError(`error: mako-plim ${packageVersion} failed. This is a bug in it.\n${stackOf(error)}`);
  process.exitCode = USAGE_ERROR;
}
