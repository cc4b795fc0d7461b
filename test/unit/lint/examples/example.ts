/** Examples of each rule. The unit tests check our verdicts, and the reference tests run them. */
import type { Severity } from '../../../../server/src/lint/rule';
import { dedent, type Files } from '../../../support/fixture';

export interface Example {
  /** The first is checked and rendered. What the rule reports stands between « and ». */
  readonly files: Files;
  readonly level?: Severity;
  readonly says?: RegExp;
  /** The first file after the first fix of each diagnostic. */
  readonly fixed?: string;
  /** What the reference raises. Every error has it; whatever lacks it must render. */
  readonly raises?: string;
  readonly prints?: string;
  readonly context?: Record<string, unknown>;
}

/** Rule code → title → example. */
export type Examples = Record<string, Record<string, Example>>;

type Details = Omit<Example, 'files' | 'level'>;

export function error(raises: string, files: Files | string, details: Details = {}): Example {
  return { ...fine(files, details), level: 'error', raises };
}

export function warning(files: Files | string, details: Details = {}): Example {
  return { ...fine(files, details), level: 'warning' };
}

export function hint(files: Files | string, details: Details = {}): Example {
  return { ...fine(files, details), level: 'hint' };
}

/** The rule says nothing. A lone text is `main.mako`. */
export function fine(files: Files | string, details: Details = {}): Example {
  const entries = Object.entries(typeof files === 'string' ? { 'main.mako': files } : files);
  return {
    ...details,
    files: Object.fromEntries(entries.map(([name, text]) => [name, dedent(text)])),
    fixed: details.fixed && dedent(details.fixed),
  };
}

export function plim(text: string): Files {
  return { 'main.plim': text };
}

export function configured(settings: object): Files {
  return { 'mako-plim.json': JSON.stringify(settings) };
}

export function withoutMarks(files: Files): Files {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(/[«»]/g, '')]),
  );
}
