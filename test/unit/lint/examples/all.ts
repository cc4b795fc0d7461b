import { ACROSS_FILES } from './across-files';
import { ARGUMENTS } from './arguments';
import { COMPILING } from './compiling';
import type { Examples } from './example';
import { INHERITANCE } from './inheritance';
import { MAKO_TRAPS } from './mako-traps';
import { NAMES } from './names';
import { PLIM_TRAPS } from './plim-traps';

export const EXAMPLES: Examples = {
  ...COMPILING,
  ...ACROSS_FILES,
  ...ARGUMENTS,
  ...INHERITANCE,
  ...NAMES,
  ...MAKO_TRAPS,
  ...PLIM_TRAPS,
};
