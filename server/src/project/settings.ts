import type { EngineName, Language } from '../protocol/requests';

export type { EngineName, Language };
export type RuleLevel = 'error' | 'warning' | 'hint' | 'off';

/** What applies to one template, once configuration, editor settings and discovery are merged. */
export interface Settings {
  /** Lookup roots, absolute and in order. */
  readonly directories: readonly string[];
  readonly defaultFilters: readonly string[];
  readonly bufferFilters: readonly string[];
  readonly imports: readonly string[];
  readonly strictUndefined: boolean;
  readonly enableLoop: boolean;
  readonly inputEncoding?: string;
  readonly outputEncoding?: string;
  readonly encodingErrors: string;
  readonly globals: readonly string[];
  readonly rules: Readonly<Record<string, RuleLevel>>;
  readonly engine: EngineName;
  readonly python?: string;
  readonly preprocessor?: string;
  readonly customSyntax: readonly RegExp[];
  readonly customTags: readonly string[];
  /** Whether the rules that need types run. Unset, they run in an editor and under `check --types`. */
  readonly types?: boolean;
  /** URL prefix → absolute folder. */
  readonly static: Readonly<Record<string, string>>;
}
