import { LineIndex } from '../util/line-index';
import { span, type Span } from '../util/span';
import type { Frame, LoadedTemplate, RenderError } from './engine';
import type { Location, TemplateError, TracebackFrame } from '../protocol/render';
import type { Sources } from './sources';

/** How much of a frame's line is shown. A line of a minified template can be megabytes long. */
const LONGEST_CODE = 500;

interface File {
  readonly uri: string;
  readonly text: string;
  readonly lines: LineIndex;
}

/** Turns the paths and offsets of engines into the URIs and ranges of editors. */
export class Locator {
  private readonly files = new Map<string, File>();
  private readonly templates = new Map<string, LoadedTemplate | undefined>();

  constructor(
    private readonly sources: Sources,
    readonly uriOf: (path: string) => string,
  ) {}

  template(path: string): LoadedTemplate | undefined {
    if (!this.templates.has(path)) this.templates.set(path, this.sources.compiled(path));
    return this.templates.get(path);
  }

  location(path: string, where: Span): Location {
    const { uri, lines } = this.file(path);
    return { uri, range: lines.rangeOf(where) };
  }

  /** An error is shown at its innermost template, even when a Python module raised it. */
  error({ type, message, traceback: frames }: RenderError): TemplateError {
    const traceback = frames.map((frame) => this.frame(frame));
    const innermost = traceback.at(frames.findLastIndex((frame) => frame.span));
    if (!innermost) return { type, message };
    return { type, message, uri: innermost.uri, range: innermost.range, traceback };
  }

  private frame({ path, name, span: where, line = 0 }: Frame): TracebackFrame {
    const { text, lines } = this.file(path);
    const location = this.location(path, where ?? trimmed(lines.lineSpan(line), text));
    const { start, end } = trimmed(lines.lineSpan(location.range.start.line), text);
    return { ...location, name, code: text.slice(start, Math.min(end, start + LONGEST_CODE)) };
  }

  private file(path: string): File {
    const known = this.files.get(path);
    if (known) return known;
    const text = this.sources.textOf(path) ?? '';
    const file = { uri: this.uriOf(path), text, lines: new LineIndex(text) };
    this.files.set(path, file);
    return file;
  }
}

/** The span without the white space at either end. */
export function trimmed({ start, end }: Span, text: string): Span {
  const rest = text.slice(start, end).trimStart();
  return span(end - rest.length, end - rest.length + rest.trimEnd().length);
}
