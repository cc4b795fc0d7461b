/** Chooses how many threads `check` uses, from the machine and the number of templates. */
import fs from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { isLikelyTemplate } from '../../../project/languages';

export const MAX_THREADS = 16;

/** A run may use this much for each core, so that a small machine gets a small process. */
const MEGABYTES_PER_CORE = 200;

export interface Machine {
  readonly cores: number;
  readonly megabytes: number;
  /** V8's mid-tier optimiser, on by default in Node 24, gains more from a core than we would. */
  readonly hasMaglev?: boolean;
}

/** Counts templates by their names, since reading the files is part of the work to be shared. */
export function threadCountFor(files: readonly string[], machine = thisMachine()): number {
  const templates = files.filter(isLikelyTemplate).length;
  // Each further thread saves less time than the last, and costs the same to warm up. So the count
  // grows with the square root of the work: 2 for 300 templates, 4 for 1,200 and 8 for 4,800.
  const byWork = Math.sqrt(templates / 75);
  const byCores = machine.cores - (machine.hasMaglev ? 1 : 0);
  const budget = Math.min(machine.megabytes / 2, machine.cores * MEGABYTES_PER_CORE);
  const byMemory = budget / megabytesPerThread(templates);
  return Math.max(1, Math.floor(Math.min(byWork, byCores, byMemory, MAX_THREADS)));
}

/** An upper estimate. Each thread has its own index and caches, which grow until they are full. */
function megabytesPerThread(templates: number): number {
  return Math.min(100 + templates / 25, 350);
}

/** The cores and memory that this process may use, within the limits of its container. */
function thisMachine(): Machine {
  const { variables } = process.config as { variables: { v8_enable_maglev?: number } };
  return {
    cores: Math.min(availableParallelism(), cpuQuota()),
    // Where there is no limit, Node gives 0, undefined or a huge number, depending on its version.
    megabytes: Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20,
    hasMaglev: Boolean(variables.v8_enable_maglev),
  };
}

/** The cgroup's limit in cores, as `docker run --cpus` sets it. Node 20 does not look at it. */
function cpuQuota(): number {
  try {
    const [quota, period] = fs.readFileSync('/sys/fs/cgroup/cpu.max', 'utf8').split(' ');
    return Math.ceil(Number(quota) / Number(period)) || Infinity;
  } catch {
    return Infinity;
  }
}
