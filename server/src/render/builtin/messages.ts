/**
 * What passes between the built-in engine, its worker, and `template_runtime/worker` in Python.
 * Each message is a line of JSON on the worker's standard input or output. A "site" is the index of
 * a construct in a template's `GeneratedPython.sites`.
 */
import type { ContextLayer } from '../engine';

/** Precedes each `Job`, so that the worker can pass the job on to Python without parsing it. */
export interface JobHeader {
  readonly number: number;
  /** The folders that Python may import modules from. */
  readonly folders: readonly string[];
}

/** Goes by Node's IPC instead, to the process's main thread, which is free while Python runs. */
export interface Interrupt {
  readonly job: number;
}

export interface Job {
  readonly def?: string;
  readonly context: readonly ContextLayer[];
  readonly placeholders: boolean;
  readonly trace: boolean;
  readonly modulePaths: readonly string[];
  readonly limits: { readonly output: number; readonly printed: number };
  readonly settings: {
    readonly directories: readonly string[];
    readonly strictUndefined: boolean;
    readonly enableLoop: boolean;
    readonly outputEncoding?: string;
    readonly encodingErrors: string;
  };
}

/**
 * The number of replies that follow each job unasked: one with the page itself, and one with the
 * templates that it will probably ask for. Python starts on the first while the second is prepared.
 */
export const REPLIES_AHEAD = 2;

export interface Reply {
  readonly found: readonly (readonly [TemplateQuery, Found | null])[];
  /** By their ids, the templates that Python has not seen yet, or has asked for again. */
  readonly code: Readonly<Record<number, CompiledProgram | null>>;
}

/** Templates are named by their paths. */
export type TemplateQuery =
  | readonly ['entry']
  | readonly ['resolve', from: string, reference: string]
  | readonly ['candidate', from: string, site: number]
  | readonly ['panel', from: string, name: string];

export type Question = TemplateQuery | readonly ['code', id: number];

export interface Found {
  readonly id: number;
  /** The template does not compile. */
  readonly isBroken: boolean;
}

export interface CompiledProgram {
  readonly path: string;
  readonly uri: string;
  /** The Python, in parts that compile alone. */
  readonly sections: readonly string[];
  readonly texts: readonly string[];
  readonly hasOnlyDefinitions: boolean;
}

export type WorkerOutput =
  | { readonly kind: 'ready' }
  | { readonly kind: 'question'; readonly question: Question }
  | Finished;

export interface Finished {
  readonly kind: 'finished';
  readonly report: EngineReply;
  readonly state: {
    /** The project's files that Python has read, in this render or for modules that it has kept. */
    readonly files: readonly string[];
    /** The size of Python's memory in bytes. It never shrinks. */
    readonly memory: number;
  };
}

export type EngineReply = (EngineOutput | { readonly error: Failure }) & {
  readonly printed: string;
  readonly scenarios: readonly string[];
  /** Every query that the render needed, including those answered before it asked. */
  readonly questions: readonly TemplateQuery[];
};

/** Offsets count code points. */
export interface EngineOutput {
  readonly output: string;
  /** In Base64. */
  readonly bytes?: string;
  /**
   * Five numbers for each piece of output: start, end, the template's id, the site (or, negated, a
   * line of generated code), and how much of the site's text was trimmed from the front.
   */
  readonly sources: readonly number[];
  readonly marks: readonly (readonly [
    kind: 'placeholder' | 'failure' | 'heading',
    start: number,
    end: number,
    failure: number,
  ])[];
  readonly failures: readonly Failure[];
}

export interface Failure {
  readonly type: string;
  readonly message: string;
  readonly frames: readonly (TemplateFrame | FileFrame)[];
  /** The variable that a `NameError` is about. */
  readonly name?: string;
  /** The id of a template that cannot be compiled. */
  readonly broken?: number;
}

export interface TemplateFrame {
  /** The function's qualified name. */
  readonly name: string;
  readonly template: number;
  readonly site?: number;
  /** In generated code. Lines count from 1 and columns in UTF-8. */
  readonly range?: readonly [
    line: number,
    column: number,
    endLine: number,
    endColumn: number | null,
  ];
  /** The variables that are `UNDEFINED`. Absent if the function had returned by then. */
  readonly undefined?: readonly string[];
  readonly parameters?: readonly string[];
}

export interface FileFrame {
  readonly name: string;
  readonly path: string;
  /** Counted from 1. */
  readonly line: number;
}

/**
 * Pyodide's paths are POSIX everywhere: `c:/site` is `/c:/site`, and `//server/x` is
 * `/unc:/server/x`.
 */
export function toPythonPath(path: string): string {
  if (path.startsWith('//')) return `/unc:${path.slice(1)}`;
  return path.startsWith('/') ? path : `/${path}`;
}

export function fromPythonPath(path: string): string {
  return path.replace(/^\/unc:/, '/').replace(/^\/(?=[a-z]:\/)/, '');
}
