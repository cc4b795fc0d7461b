// @ts-check
// npm's `prepare` step. Unlike run.mjs it installs nothing, because it runs inside an install.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
require('tsx/cjs');
require('./tasks/build');
