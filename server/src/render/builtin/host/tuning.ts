/** Makes Python's WebAssembly start sooner and run faster. None of it changes a result. */
import { setFlagsFromString } from 'node:v8';

/** How long a function runs before V8 optimises it, unless told otherwise. */
const USUAL_BUDGET = 1_800_000;

/** So that start-up does not compete with optimising code that it runs once. */
export function optimiseReluctantly(): void {
  setTieringBudget(USUAL_BUDGET * 10);
}

/** Once the first page is out. */
export function optimiseEagerly(): void {
  setTieringBudget(USUAL_BUDGET / 10);
}

/** Not on the command line, where a flag that some V8 lacks would stop the process. */
function setTieringBudget(budget: number): void {
  setFlagsFromString(`--wasm-tiering-budget=${budget}`);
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
