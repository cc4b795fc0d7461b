import { availableParallelism } from 'node:os';
import { isLikelyTemplate } from '../../../project/languages';

/** With fewer templates, the main thread is done about as soon as a helper has warmed up. */
const FEWEST_TEMPLATES = 300;
/** With more, two heaps would pass 400 MB, and V8's optimiser makes as good use of a second core. */
const MOST_TEMPLATES = 2500;

/** Where V8 has its quick optimiser, that is worth a core from the start. */
function freeCores(): number {
  const { variables } = process.config as { variables: { v8_enable_maglev?: number } };
  return availableParallelism() - (variables.v8_enable_maglev ? 1 : 0);
}

/** Goes by the files' names, since telling the templates for certain is part of the work to share. */
export function threadCountFor(files: readonly string[], cores = freeCores()): number {
  const { length } = files.filter(isLikelyTemplate);
  return cores > 1 && length >= FEWEST_TEMPLATES && length <= MOST_TEMPLATES ? 2 : 1;
}
