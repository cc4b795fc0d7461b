import type { Fix, CompileDiagnostic } from '../diagnostic';
import type { Fragment } from '../python/fragment';
import type { Span } from '../../util/span';

/** Collects why Mako would refuse a template. Each method stands for the exception it would raise. */
export class DiagnosticCollector {
  readonly all: CompileDiagnostic[] = [];

  syntax(span: Span, message: string, fix?: Fix): void {
    this.add('mako-syntax', 'SyntaxException', span, message, fix);
  }

  compile(span: Span, message: string, fix?: Fix): void {
    this.add('mako-syntax', 'CompileException', span, message, fix);
  }

  /** For text that Mako accepts, but turns into a module that Python refuses. */
  generated(span: Span, message: string, fix?: Fix): void {
    this.add('mako-syntax', 'SyntaxError', span, message, fix);
  }

  /** Reports the fragment's syntax errors, and returns the fragment. */
  python(fragment: Fragment): Fragment {
    for (const { start, end, message } of fragment.syntax.diagnostics) {
      const span = { start: fragment.start + start, end: fragment.start + end };
      this.add('python-syntax', 'SyntaxException', span, `${message}.`);
    }
    return fragment;
  }

  /** Adds a diagnostic for each cause, replacing any that starts at the same offset. */
  explain(causes: readonly { at: Span; message: string; fix?: Fix }[]): void {
    const indices = new Map(this.all.map(({ span }, index) => [span.start, index]));
    for (const { at, message, fix } of causes) {
      const index = indices.get(at.start) ?? this.all.length;
      const exception = this.all[index]?.exception ?? 'SyntaxException';
      this.all[index] = diagnostic('mako-syntax', exception, at, message, fix);
    }
  }

  add(
    code: CompileDiagnostic['code'],
    exception: string,
    at: Span,
    message: string,
    fix?: Fix,
  ): void {
    this.all.push(diagnostic(code, exception, at, message, fix));
  }
}

function diagnostic(
  code: CompileDiagnostic['code'],
  exception: string,
  at: Span,
  message: string,
  fix?: Fix,
): CompileDiagnostic {
  const plain = { code, message, span: { start: at.start, end: at.end }, exception };
  return fix ? { ...plain, fix } : plain;
}

export function insertion(title: string, offset: number, text: string): Fix {
  return { title, span: { start: offset, end: offset }, text };
}

export function replacement(title: string, { start, end }: Span, text: string): Fix {
  return { title, span: { start, end }, text };
}

export function safe(fix: Fix): Fix {
  return { ...fix, safe: true };
}
