import { Option, type Command } from 'commander';
import { encodeTemplate } from '../project/encoding/template';
import { printError, reportingFailure, usageFailure } from './failure';
import { openInput, STANDARD_INPUT, writeOutput } from './files';
import { addEngineFlags, asSetting, type EngineFlags } from './rendering/options';
import { TemplateRun } from './rendering/run';

interface Flags extends EngineFlags {
  to: 'mako' | 'python';
  output?: string;
  encoding?: string;
  preprocessor?: string;
  html?: boolean;
}

/** The release whose output our compiler matches, as `plimc -V` prints it. */
const PLIM_VERSION = 'Plim 1.0.0';
const STOCK_PREPROCESSOR = 'plim:preprocessor';
const HOW_TO_COMPILE = `If it is Plim, add -p ${STOCK_PREPROCESSOR}.`;

const EXAMPLES = `
Examples:
  mako-plim compile page.plim -o page.mako
  mako-plim compile page.mako --to python
  mako-plim compile -H -p my_module:custom_preprocessor page.plim

Exit status: 0 compiled, 1 the template has errors, 2 wrong usage or unreadable input.`;

export function registerCompile(program: Command): void {
  const to = new Option('--to <language>', 'what to compile to');
  const html = new Option('-H, --html', 'render the template, which runs its code');
  const command = program
    .command('compile')
    .summary('compile Plim to Mako, or either to Python')
    .description("Compile Plim to Mako, or either to Python. Takes plimc's flags.")
    .argument('<file>', 'the template, or - for standard input')
    .addOption(to.choices(['mako', 'python']).default('mako'))
    .addOption(html.conflicts('to'))
    .option('-o, --output <file>', 'write here, and only if all goes well')
    .option(
      '-e, --encoding <name>',
      'of the template and of --output; standard output is always UTF-8',
      asSetting('inputEncoding'),
    )
    .option(
      '-p, --preprocessor <module:name>',
      'compile Plim with this Python function, on the project engine',
      asSetting('preprocessor'),
    );
  addEngineFlags(command)
    .version(PLIM_VERSION, '-V, --version', 'print the version of Plim that is implemented')
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: Flags) => reportingFailure(() => compile(file, flags)));
}

async function compile(file: string, flags: Flags): Promise<void> {
  const { encoding, preprocessor, output } = flags;
  const isCustom = preprocessor !== undefined && preprocessor !== STOCK_PREPROCESSOR;
  if (isCustom && flags.engine === 'builtin') {
    throw usageFailure('the builtin engine cannot run a preprocessor. Leave out --engine.');
  }
  const template = await openInput(file);
  const run = new TemplateRun(template, flags, {
    inputEncoding: encoding,
    outputEncoding: 'utf-8',
    preprocessor,
    engine: isCustom ? 'project' : undefined,
  });
  // plimc reads what a Plim template inherits or includes as Plim too, whatever its name.
  const isPlim = preprocessor !== undefined || run.language === 'plim';
  const language = isPlim ? 'plim' : undefined;
  const text = flags.html
    ? (await run.render({ language })).output
    : await run.compile(flags.to, language);
  writeOutput(encoded(text, output === undefined ? undefined : encoding), output, template.path);
  if (!isPlim && !flags.html && flags.to === 'mako') {
    const name = file === STANDARD_INPUT ? 'standard input' : file;
    printError(
      `note: ${name} was taken as Mako, so the output is the same text. ${HOW_TO_COMPILE}`,
    );
  }
}

function encoded(text: string, encoding = 'utf-8'): Uint8Array {
  try {
    return encodeTemplate(text, { encoding, bom: false });
  } catch (error) {
    throw usageFailure((error as Error).message);
  }
}
