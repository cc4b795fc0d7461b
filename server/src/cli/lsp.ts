import { Option, type Command } from 'commander';

export function registerLsp(program: Command): void {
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
