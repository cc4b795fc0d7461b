/**
 * How we tune V8 while it runs. Most of its flags cannot be changed by then without a crash, and one
 * that it does not know is printed as an error. These were tried on Node 20, 22, 24 and 26.
 */
import { setFlagsFromString } from 'node:v8';

const USUAL = [
  // Left alone, V8 lets the heap grow to four times what is in use before it collects.
  '--heap-growing-percent=30',
  // V8 would take trees for long-lived and put them where only a full collection frees them.
  '--no-allocation-site-pretenuring',
  // With less inlining, the optimiser takes half the time, and its code is as fast for us.
  '--max-inlined-bytecode-size-cumulative=150',
  // The space for young objects reaches its full size in one step, and not in four.
  '--semi-space-growth-factor=16',
];

/** What V8 does on threads of its own, by default. */
const BACKGROUND_WORK = ['opt', 'parallel-scavenge'];

/** Bytecode is good only under the flags that it was made with, which are always these. */
export function setUsualFlags(): void {
  setFlagsFromString([...USUAL, ...BACKGROUND_WORK.map((flag) => `--${flag}`)].join(' '));
}

/** For when our own threads fill every core: V8's would then take more time than they save. */
export function stopBackgroundWork(): void {
  const off = BACKGROUND_WORK.map((flag) => `--no-${flag}`);
  // A full collection marks in the background too, and frees little in so short a run.
  setFlagsFromString([...off, '--heap-growing-percent=150'].join(' '));
}
