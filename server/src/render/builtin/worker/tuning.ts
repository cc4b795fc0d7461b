/** Makes Python's WebAssembly start sooner and run faster. None of it changes a result. */
import { setFlagsFromString } from 'node:v8';

/**
 * Each function gets its budget when the module loads, so this must come first. The flags are not on
 * the command line, where one that some V8 lacks would stop the process.
 */
export function optimiseEarly(): void {
  // A render spreads its time over thousands of functions, which the usual 1,800,000 leaves slow.
  setFlagsFromString('--wasm-tiering-budget=50000');
  // More threads would take the cores that Python and the server need.
  setFlagsFromString('--wasm-num-compilation-tasks=1');
}

interface FunctionTable {
  readonly length: number;
  get: (index: number) => unknown;
  set: (index: number, entry: unknown) => void;
}

/** On Node 20, Python looks up each C function that it calls through a slow method of this table. */
export function rememberTableEntries(pyodide: object): void {
  const table = (pyodide as { _module: { wasmTable: FunctionTable } })._module.wasmTable;
  const [get, set] = [table.get.bind(table), table.set.bind(table)];
  // At its full length, since V8 would keep an array with wide gaps as a dictionary.
  const known = new Array<unknown>(table.length);
  table.get = (index) => (known[index] ??= get(index));
  table.set = (index, entry) => {
    set(index, entry);
    known[index] = undefined;
  };
}
