/** Makes Python's WebAssembly start sooner and run faster. None of it changes a result. */
import { setFlagsFromString } from 'node:v8';

/**
 * Has V8 optimise WebAssembly functions sooner. Call it before Pyodide loads. The flags are not on
 * the command line, where a flag that some version of V8 lacks would stop the process.
 */
export function optimiseEarly(): void {
  // A render spreads its time over thousands of functions, so few reach V8's default of 1,800,000.
  setFlagsFromString('--wasm-tiering-budget=50000');
  // More threads would take the cores that Python and the server need.
  setFlagsFromString('--wasm-num-compilation-tasks=1');
}

interface FunctionTable {
  readonly length: number;
  get: (index: number) => unknown;
  set: (index: number, entry: unknown) => void;
}

/** Caches WebAssembly's function table, whose `get` is slow on Node 20 and runs for each C call. */
export function rememberTableEntries(pyodide: object): void {
  const table = (pyodide as { _module: { wasmTable: FunctionTable } })._module.wasmTable;
  const [get, set] = [table.get.bind(table), table.set.bind(table)];
  // Allocated at its full length, since V8 would keep an array with wide gaps as a dictionary.
  const known = new Array<unknown>(table.length);
  table.get = (index) => (known[index] ??= get(index));
  table.set = (index, entry) => {
    set(index, entry);
    known[index] = undefined;
  };
}
