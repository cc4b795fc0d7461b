import type { Command } from 'commander';
import { reportingFailure, usageFailure } from './failure';
import { checkFolder, openInput, STANDARD_INPUT, writeOutput } from './files';
import { addEngineFlags, asSetting, repeated, type EngineFlags } from './rendering/options';
import { TemplateRun } from './rendering/run';

interface Flags extends EngineFlags {
  var?: string[];
  context?: string[];
  def?: string;
  placeholders?: boolean;
  previewData?: boolean;
  scenario?: string;
  templateDir?: string[];
  outputEncoding?: string;
  outputFile?: string;
}

const EXAMPLES = `
Examples:
  mako-plim render page.mako --var name=Ada
  mako-plim render page.plim --context data.yaml --output-file page.html
  mako-plim render page.mako --placeholders
  echo '\${1 + 1}' | mako-plim render

Exit status: 0 rendered, 1 the template failed, 2 wrong usage or unreadable input.`;

export function registerRender(program: Command): void {
  const command = program
    .command('render')
    .summary('render a template')
    .description("Render a Mako or Plim template. This runs its code. Takes mako-render's flags.")
    .argument('[file]', 'the template, or - for standard input', STANDARD_INPUT)
    .option('--var <name=value>', 'set a variable to a string (repeatable)', repeated)
    .option('--context <file>', 'read variables from JSON, YAML or Python (repeatable)', repeated)
    .option('--def <name>', 'render one def or named block alone')
    .option('--placeholders', 'let what is missing stand in for itself, as the preview does')
    .option('--preview-data', "use the preview's data files (default with --placeholders)")
    .option('--no-preview-data', 'do not use them')
    .option('--scenario <name>', 'use this scenario of the data files')
    .option('--template-dir <folder>', 'look templates up here (repeatable)', repeated)
    .option('--output-encoding <name>', 'encode the output so', asSetting('outputEncoding'))
    .option('--output-file <file>', 'write here, and only if the render succeeds');
  addEngineFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: Flags) => reportingFailure(() => render(file, flags)));
}

async function render(file: string, flags: Flags): Promise<void> {
  const { def, placeholders, scenario, outputEncoding, context = [] } = flags;
  if ([file, ...context].filter((name) => name === STANDARD_INPUT).length > 1) {
    throw usageFailure('standard input can give the template or one --context, not both');
  }
  const directories = flags.templateDir?.map(checkFolder);
  const data = await Promise.all(context.map(openInput));
  const template = await openInput(file);
  const run = new TemplateRun(template, flags, { directories, outputEncoding });
  const needsPreviewData = placeholders === true || (scenario !== undefined && data.length === 0);
  const { output, bytes } = await run.render({
    ...{ def, placeholders, scenario },
    previewData: flags.previewData ?? needsPreviewData,
    contextFiles: data.map((input) => run.addData(input)),
    variables: Object.fromEntries((flags.var ?? []).map(splitVariable)),
  });
  writeOutput(bytes ?? Buffer.from(output), flags.outputFile, template.path);
}

/** A name alone is the empty string, as for mako-render. */
function splitVariable(assignment: string): [string, string] {
  const [name = '', ...value] = assignment.split('=');
  return [name, value.join('=')];
}
