import { ACROSS_FILES } from './across-files';
import { ARGUMENTS } from './arguments';
import { COMPILING } from './compiling';
import type { Examples } from './example';
import { INHERITANCE } from './inheritance';
import { MAKO_TRAPS } from './mako-traps';
import { NAMES } from './names';
import { PICKED_PARENTS } from './picked-parents';
import { PLIM_TRAPS } from './plim-traps';
import { PROSE } from './prose';
import { UNUSED } from './unused';

const GROUPS = [
  COMPILING,
  ACROSS_FILES,
  ARGUMENTS,
  INHERITANCE,
  NAMES,
  MAKO_TRAPS,
  PLIM_TRAPS,
  UNUSED,
  PROSE,
  PICKED_PARENTS,
];

export const EXAMPLES: Examples = {};
for (const [code, examples] of GROUPS.flatMap((group) => Object.entries(group)))
  EXAMPLES[code] = { ...EXAMPLES[code], ...examples };
