import { Command, CommanderError, Option } from 'commander';
import { packageVersion } from '../installation';
import { stackOf } from '../util/stack';
import { registerCheck } from './check';
import { registerCompile } from './compile';
import { printError, USAGE_ERROR } from './failure';
import { registerInfo } from './info';
import { registerRender } from './render';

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

/** Node would exit with 1 on an uncaught error, but that status means errors in the templates. */
function reportBug(error: unknown): void {
  printError(`error: mako-plim ${packageVersion} failed. This is a bug in it.\n${stackOf(error)}`);
  process.exitCode = USAGE_ERROR;
}

function registerLsp(program: Command): void {
  program
    .command('lsp')
    .summary('run the language server')
    .description('Run the language server. An editor starts this; see docs/editors.md.')
    .option('--stdio', 'talk over standard input and output, which is the default')
    .addOption(new Option('--clientProcessId <id>', 'exit when this process does').hideHelp())
    .action(async () => {
      // The other commands start faster without the protocol's code.
      const { startServer } = await import('../lsp/server');
      startServer();
    });
}
