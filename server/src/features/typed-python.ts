/** Adds what the type checker knows to completion, hover, definitions and signature help. */
import { setTimeout as delay } from 'node:timers/promises';
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { namespaceIn } from '../analysis/def-calls';
import type { Target } from '../analysis/target';
import type { TypeChecker } from '../types/checker';
import type { Answers, Description } from '../types/messages';
import { distinctBy } from '../util/lists';
import { Rank, type Suggestion, type Suggestions } from './completion/suggestion';
import { scopeOf } from './cursor/calls';
import type { Cursor } from './cursor/cursor';
import type { PythonPlace } from './cursor/place';
import { placeAt } from './cursor/place-at';
import { parseChain, readPythonSite, type PythonSite } from './cursor/python-site';
import type { Definition } from './definition';
import type { Documentation } from './documentation';
import type { Hover } from './hover';
import { occurrenceUnder } from './location';
import type { SignatureHelp } from './signature-help';

/** How long an answer of our own is held back for the type checker to add to it. */
const GRACE_MS = 200;

/** One request's use of the type checker. */
export class TypedPython {
  constructor(
    private readonly checker: TypeChecker,
    private readonly cursor: Cursor,
    private readonly signal?: AbortSignal,
  ) {}

  /** Members after a dot, modules and their names in an import, and keyword arguments. */
  async complete(own: Suggestions | undefined, trigger?: string): Promise<Suggestions | undefined> {
    const place = this.pythonPlace();
    if (!place || (trigger !== undefined && trigger !== '.')) return own;
    const site = readPythonSite(place.before);
    const wanted = this.wantedAt(place, site, own);
    if (!wanted) return own;
    const ownItems = own?.items ?? [];
    const found = await this.ask('completion', place.inTree, ownItems.length > 0);
    if (!found)
      return (
        own && { ...own, incomplete: own.incomplete === true || this.checker.state === 'starting' }
      );
    const items = found
      .filter(({ label }) => wanted === 'all' || label.endsWith('='))
      .map(({ label, kind, sortText = '' }): Suggestion => ({
        label,
        kind: kind as Kind,
        sortText:
          wanted === 'keywords'
            ? Rank.argument
            : (label.startsWith('_') ? Rank.rare : Rank.local) + sortText,
        fetchDocumentation: async () =>
          documentationOf(
            await this.checker.ask('completionDetails', this.cursor.template, place.inTree, {
              label,
            }),
          ),
      }));
    return {
      ...own,
      word: place.word,
      items: distinctBy([...items, ...ownItems], ({ label }) => label),
    };
  }

  async hover(own: Hover | undefined): Promise<Hover | undefined> {
    const place = this.pythonPlace();
    if (!place?.word.text || this.isMakosOwn()) return own;
    // In an expression, our own hover may be only the list of its filters.
    const [declaration] =
      own?.documentation.flatMap((part) =>
        typeof part !== 'string' && 'code' in part ? part.code : [],
      ) ?? [];
    const found = await this.ask('hover', this.wordInTree(place), declaration !== undefined);
    if (!found) return own;
    // Pyright calls everything a variable, where we know a context variable or an argument.
    const kind = /^\([\w ]+\)/.exec(declaration ?? '')?.[0];
    const code = kind ? found.code.replace(/^\(variable\)/, kind) : found.code;
    const prose = own?.documentation.filter((part) => typeof part === 'string') ?? [];
    return { span: place.word, documentation: [...documentationOf({ ...found, code }), ...prose] };
  }

  /** Our own definition of an imported name may be only the import, where the checker finds the module's. */
  async definitions(own: Definition[]): Promise<Definition[]> {
    const { resolver, template, offset } = this.cursor;
    const occurrence = occurrenceUnder(template, offset);
    const isImport =
      occurrence &&
      resolver
        .resolve(occurrence)
        .some((target) => target.kind === 'binding' && target.binding.kind === 'python-import');
    if (own.length > 0 && !(isImport && own.every(({ path }) => path === template.path)))
      return own;
    const found = await this.locations('definition', own.length > 0);
    return found.length > 0 ? found : own;
  }

  typeDefinitions(): Promise<Definition[]> {
    return this.locations('typeDefinition', false);
  }

  /** `own` is for a def, or for a Python function as our own reading of its file has it. */
  async signature(own: SignatureHelp | undefined): Promise<SignatureHelp | undefined> {
    const place = this.pythonPlace();
    const site = place && readPythonSite(place.before);
    const call = site?.brackets.findLast(({ opener, owner }) => opener === '(' && owner);
    if (!place || !call || site?.inComment || place.role === 'parameters') return own;
    const callee = parseChain(call.owner);
    const targets = callee
      ? this.cursor.resolver.evaluate(callee, scopeOf(this.cursor.template, place))
      : [];
    if (targets.some(isMakosOwn)) return own;
    const found = await this.ask('signature', place.inTree, own !== undefined);
    return found
      ? { ...found, documentation: found.docstring ? [{ text: found.docstring }] : [] }
      : own;
  }

  private async locations(
    kind: 'definition' | 'typeDefinition',
    hasOwnAnswer: boolean,
  ): Promise<Definition[]> {
    const place = this.pythonPlace();
    if (!place?.word.text || this.isMakosOwn()) return [];
    const origin = this.cursor.template.lines.rangeOf(place.word);
    const found = (await this.ask(kind, this.wordInTree(place), hasOwnAnswer)) ?? [];
    return found.map((location) => ({ ...location, origin }));
  }

  private wantedAt(
    place: PythonPlace,
    site: PythonSite,
    own: Suggestions | undefined,
  ): 'all' | 'keywords' | undefined {
    const { resolver, template } = this.cursor;
    if (site.inComment || site.string !== undefined || /^\d/.test(place.word.text))
      return undefined;
    const [first] = site.brackets[0].items[0] ?? [];
    if (first === 'import' || first === 'from') return site.previous === 'as' ? undefined : 'all';
    if (site.object === undefined) {
      const { opener, owner, items } = site.innermost;
      const startsArgument = opener === '(' && owner !== '' && items.at(-1)?.length === 0;
      return startsArgument && !own?.items.some(({ label }) => label.endsWith('='))
        ? 'keywords'
        : undefined;
    }
    const object = parseChain(site.object);
    const scope = scopeOf(template, place);
    if (/^\d+$/.test(site.object) || (place.role === 'filters' && site.object === 'decode'))
      return undefined;
    const isOwn =
      object &&
      (namespaceIn(resolver, object, scope) ?? resolver.evaluate(object, scope).some(isMakosOwn));
    return isOwn && own?.items.length ? undefined : 'all';
  }

  /**
   * With nothing of our own to show, this waits for the checker however long it takes to start.
   * Otherwise it waits only a moment, and not at all while the checker is starting.
   */
  private async ask<Question extends Exclude<keyof Answers, 'check'>>(
    kind: Question,
    offset: number,
    hasOwnAnswer: boolean,
  ): Promise<Answers[Question] | undefined> {
    const { checker, cursor, signal } = this;
    const isReady = checker.state === 'ready';
    if (hasOwnAnswer && checker.state === 'starting') return undefined;
    const answer = checker.ask(kind, cursor.template, offset, { signal });
    if (!hasOwnAnswer) return answer;
    return isReady ? Promise.race([answer, delay(GRACE_MS, undefined, { ref: false })]) : undefined;
  }

  /** Whether the word at the cursor is a def, a namespace, a filter or another thing of Mako's. */
  private isMakosOwn(): boolean {
    const { resolver, template, offset } = this.cursor;
    const occurrence = occurrenceUnder(template, offset);
    if (!occurrence) return false;
    return (
      !['name', 'member', 'keyword'].includes(occurrence.role) ||
      resolver.resolve(occurrence).some(isMakosOwn)
    );
  }

  private wordInTree({ word, inTree }: PythonPlace): number {
    return inTree - this.cursor.offset + word.start + Math.min(1, word.text.length - 1);
  }

  private pythonPlace(): PythonPlace | undefined {
    const place = placeAt(this.cursor.template, this.cursor.offset);
    return place.kind === 'python' ? place : undefined;
  }
}

function isMakosOwn(target: Target): boolean {
  if (target.kind === 'python') return target.takesContext === true;
  if (target.kind !== 'binding') return ['template', 'mako', 'filter'].includes(target.kind);
  return ['def', 'block', 'namespace', 'imported-def'].includes(target.binding.kind);
}

function documentationOf(description: Description | undefined): Documentation {
  if (!description) return [];
  const { code, docstring } = description;
  return [{ code, language: 'python' }, ...(docstring ? [{ text: docstring }] : [])];
}
