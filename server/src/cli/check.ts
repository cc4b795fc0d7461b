import { InvalidArgumentError, Option, type Command } from 'commander';
import { githubAnnotations, json } from './checking/formats';
import { ProgressLine } from './checking/progress';
import { countOf, type Outcome } from './checking/outcome';
import { CheckRun } from './checking/run';
import { sarif } from './checking/sarif';
import { summaryOf, textReport } from './checking/text';
import { MAX_THREADS } from './checking/threads/count';
import { printError, reportingFailure } from './failure';

const FORMATS = {
  text: textReport,
  json,
  github: githubAnnotations,
  sarif,
} satisfies Record<string, (outcome: Outcome) => string>;

interface Flags {
  format: keyof typeof FORMATS;
  fix?: boolean;
  types?: boolean;
  jobs?: number;
}

const EXAMPLES = `
Examples:
  mako-plim check
  mako-plim check templates/ mail/welcome.txt --fix
  mako-plim check --format sarif > mako-plim.sarif

Set a rule's level under "rules" in mako-plim.json, or silence it with a comment
such as "## mako-plim: ignore missing-def". docs/rules.md lists the rules.

Exit status: 0 no errors (warnings and hints do not count), 1 the templates have
errors, 2 wrong usage, unreadable input or a faulty configuration.`;

export function registerCheck(program: Command): void {
  const format = new Option('--format <format>', 'how to print the diagnostics');
  program
    .command('check')
    .summary('find mistakes in templates')
    .description('Find mistakes in templates, without rendering them.')
    .argument('[paths...]', 'templates, or folders to search; by default the working directory')
    .addOption(format.choices(Object.keys(FORMATS)).default('text'))
    .option('--types', "also check against the types and views of the project's Python")
    .option('--fix', 'apply the safe fixes, and report what is left')
    .option(
      '--jobs <count>',
      'how many threads to use (default: by the cores, memory and templates)',
      parseJobs,
    )
    .addHelpText('after', EXAMPLES)
    .action((paths: string[], flags: Flags) => reportingFailure(() => check(paths, flags)));
}

function parseJobs(value: string): number {
  const count = /^\d+$/.test(value) ? Number(value) : 0;
  if (count < 1 || count > MAX_THREADS)
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_THREADS}.`);
  return count;
}

async function check(
  paths: string[],
  { format, fix = false, types = false, jobs }: Flags,
): Promise<void> {
  const progress = new ProgressLine(process.stderr);
  const outcome = await new CheckRun(paths, progress).check({ fix, types, jobs });
  progress.end();
  process.stdout.write(FORMATS[format](outcome));
  for (const warning of outcome.warnings ?? []) printError(`warning: ${warning}`);
  for (const failure of outcome.failures) printError(`error: ${failure}`);
  if (format === 'github') printError(summaryOf(outcome));
  await Promise.all([process.stdout, process.stderr].map(flushed));
  // Exiting at once skips Node's wait for the optimiser and its slow freeing of the heap.
  process.exit(exitStatusOf(outcome));
}

function flushed(stream: NodeJS.WriteStream): Promise<void> {
  // After a failure, the stream's own handler decides how the process ends.
  return new Promise((resolve) => stream.write('', (error) => error ?? resolve()));
}

function exitStatusOf(outcome: Outcome): number {
  if (outcome.failures.length > 0 || outcome.isMisconfigured) return 2;
  return countOf(outcome, 'error') > 0 ? 1 : 0;
}
