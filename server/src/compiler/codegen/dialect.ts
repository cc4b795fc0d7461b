/**
 * The three variants of generated Python. "Readable" is for people, "traced" also records where
 * each piece of output came from, and "forgiving" also carries on after a statement fails.
 */
import type { Identifier, Span } from '../../util/span';
import type { Filter } from './filters';
import { call, joined, quote, type Python, type PythonWriter } from './python-writer';

/** A place in the template that generated code refers to by its index. */
export interface SourceSite extends Span {
  /** The text to print there, or the code that a placeholder is named after. */
  readonly text: string;
  readonly isLiteral: boolean;
}

/** What a statement would have done, so that a placeholder can stand in when it fails. */
export interface StatementEffects {
  /** The code whose value the statement prints. */
  readonly prints?: string;
  readonly assigns?: Iterable<string>;
  /** How many Python blocks the statement may nest. */
  readonly blocks?: number;
}

const SITES_PER_BLOCK = 32;
const UNUSED_SITE: SourceSite = { start: 0, end: 0, text: '', isLiteral: false };

export class ReadableDialect {
  readonly sites: SourceSite[] = [];
  /** The line that defines `__write` at the start of a function. */
  readonly openOutput: string = '__write = context.writer()';

  constructor(protected readonly out: PythonWriter) {}

  /** Pads `sites`, so that an edit in one function seldom changes the code of the next. */
  startFunction(): void {
    while (this.sites.length % SITES_PER_BLOCK !== 0) this.sites.push(UNUSED_SITE);
  }

  printText(text: Identifier): Python {
    return call('__write', quote(text.text));
  }

  printValue(value: Python, _origin: Span): Python {
    return call('__write', value);
  }

  filter({ callee }: Filter): Python {
    return callee;
  }

  /** Writes statements that can fail without harm to those that follow. */
  guard(_origin: Span, _effects: StatementEffects, write: () => void): void {
    write();
  }

  /** Writes statements whose failures the template handles itself. */
  unguard(write: () => void): void {
    write();
  }

  /** The expression of a control line. */
  header(code: Identifier, _use: 'condition' | 'iterable'): Python {
    return code;
  }

  /** The value of a tag's `file`. */
  reference(value: Python, _tag: Span, _written: string): Python {
    return value;
  }

  /** The expression of a call that has content. */
  callWithContent(expression: Python): Python {
    return expression;
  }

  /** The body's parameters, which the defs that it calls can see. */
  sharedParameters(names: readonly string[]): Python {
    return ['{', joined(names.map((name) => `${quote(name)}: ${name}`)), '}'];
  }
}

/** Text stays out of the code, so an edit to text alone leaves Python nothing to compile. */
export class TracedDialect extends ReadableDialect {
  override readonly openOutput = '__write, __text = __mako.writers(context)';

  override printText(text: Identifier): Python {
    return call('__text', this.site(text, text.text, true));
  }

  override printValue(value: Python, origin: Span): Python {
    return call('__write', this.site(origin), value);
  }

  protected site({ start, end }: Span, text = '', isLiteral = false): string {
    return String(this.sites.push({ start, end, text, isLiteral }) - 1);
  }
}

/** Python refuses a function whose `try`, `with` and loops nest more than about 20 deep. */
const MAX_BLOCKS = 16;
/** Code with one of these would behave differently if it were wrapped in a lambda. */
const TIED_TO_ITS_FUNCTION = /:=|\b(?:yield|locals|vars|eval)\b/;

export class ForgivingDialect extends TracedDialect {
  override filter({ callee, kind }: Filter): Python {
    return kind === 'custom' ? call('__mako.filter', callee) : callee;
  }

  override guard(
    origin: Span,
    { prints, assigns = [], blocks = 0 }: StatementEffects,
    write: () => void,
  ): void {
    if (this.out.openBlocks + blocks > MAX_BLOCKS) return write();
    const site = this.site(origin, prints);
    const names = [...assigns];
    const recovery =
      names.length > 0
        ? [`[${names.join(', ')}] = `, call('__mako.recover_names', site, ...names.map(quote))]
        : call('__mako.recover', site);
    this.out.suite('try', origin, write);
    this.out.line(['except: ', recovery], origin);
  }

  override unguard(write: () => void): void {
    this.out.suite('with __mako.unguarded()', undefined, write);
  }

  override header(code: Identifier, use: 'condition' | 'iterable'): Python {
    if (TIED_TO_ITS_FUNCTION.test(code.text)) return code;
    return call(`__mako.${use}`, this.site(code, code.text), ['lambda: (', code, ')']);
  }

  override reference(value: Python, tag: Span, written: string): Python {
    return call('__mako.reference', this.site(tag, written), ['lambda: ', value]);
  }

  override callWithContent(expression: Python): Python {
    return call('__mako.show_content', expression);
  }

  override sharedParameters(names: readonly string[]): Python {
    return call('__mako.pick', ...names.map(quote));
  }
}
