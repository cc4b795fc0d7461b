/**
 * The V8 flags that we set at run time. Most flags cannot be changed by then without a crash, and
 * an unknown flag prints an error. These were tried on Node 20, 22, 24 and 26.
 */
import { setFlagsFromString } from 'node:v8';

const USUAL = [
  // Left alone, V8 lets the heap grow to four times what is in use before it collects.
  '--heap-growing-percent=30',
  // With less inlining, the optimiser takes half the time, and its code is as fast for us.
  '--max-inlined-bytecode-size-cumulative=150',
  // The space for young objects reaches its full size in one step, and not in four.
  '--semi-space-growth-factor=16',
];

/** The work that V8 does on background threads by default: optimising, and collecting garbage. */
const BACKGROUND_WORK = ['opt', 'parallel-scavenge'];

/** V8 accepts cached bytecode only under the flags that it was made with, so call this first. */
export function setUsualFlags(): void {
  setFlagsFromString([...USUAL, ...BACKGROUND_WORK.map((flag) => `--${flag}`)].join(' '));
}

/**
 * Turns V8's background work off. Once our threads fill every core, it costs more than it saves.
 */
export function stopBackgroundWork(): void {
  const off = BACKGROUND_WORK.map((flag) => `--no-${flag}`);
  // Full collections use background threads too, so the heap may grow further between them.
  setFlagsFromString([...off, '--heap-growing-percent=150'].join(' '));
}
