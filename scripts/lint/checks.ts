/** The checks that `npm run lint` runs. */
import type { Outcome } from '../test/outcomes';
import { step } from '../test/step';
import { eslint, mypy, prettier, ruff, tsc } from './tools';

const CHECKS: Record<string, () => void> = {
  Prettier: () => prettier('--check'),
  ESLint: () => eslint(),
  'tsc on the server and client': () => tsc('.'),
  'tsc on the webview': () => tsc('client/src/webview'),
  'tsc on the scripts': () => tsc('scripts'),
  'Ruff format': () => ruff('format', '--check'),
  'Ruff check': () => ruff('check'),
  mypy,
};

/** Runs every check, whatever the earlier ones found. */
export async function lint(): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const [title, check] of Object.entries(CHECKS)) {
    console.log(`== ${title}`);
    const passed = (): Outcome[] => {
      check();
      return [{ title, state: 'passed' }];
    };
    outcomes.push(...(await step(title, passed)));
  }
  return outcomes;
}
