/** Maps an exception in the built-in engine's generated Python back to the template's source. */
import type { GeneratedPython } from '../../compiler/codegen/generate';
import { declaredName } from '../../compiler/mako/tree';
import type { CompileDiagnostic } from '../../compiler/diagnostic';
import { LineIndex } from '../../util/line-index';
import { remember } from '../../util/memo';
import type { Span } from '../../util/span';
import type { Frame, LoadedTemplate, RenderError } from '../engine';
import { possibleVariablesIn, withUndefinedVariable } from '../errors';
import type { ProgramLoader } from './programs';
import { fromPythonPath, type Failure, type FileFrame, type TemplateFrame } from './messages';

/** A frame of a template, with its span in the tree. */
interface MappedFrame {
  readonly frame: TemplateFrame;
  readonly template: LoadedTemplate;
  readonly span: Span;
}

export function errorOf(failure: Failure, programs: ProgramLoader): RenderError {
  const { type, message, name, broken } = failure;
  const frames = failure.frames.flatMap<MappedFrame | FileFrame>((frame) =>
    'path' in frame ? frame : (mapFrame(frame, programs) ?? []),
  );
  const traceback = withoutRepeats(frames.map(frameOf));
  const brokenTemplate = broken === undefined ? undefined : programs.program(broken)?.template;
  if (brokenTemplate) return compileError(brokenTemplate, traceback);
  const block = failedBlockAt(frames.at(-1));
  if (block) {
    const placed = traceback.map((frame, index) =>
      index === traceback.length - 1 ? { ...frame, span: block.span } : frame,
    );
    return { type, message: block.message, traceback: placed };
  }
  if (traceback.length === 0) traceback.push(entryFrame(programs));
  if (name !== undefined) return { type, message, variable: name, traceback };

  const inTemplates = frames.filter((mapped) => 'template' in mapped);
  const variable = /\bUndefined\b/.test(message) ? undefinedVariable(inTemplates) : undefined;
  return withUndefinedVariable({ type, message, traceback }, variable);
}

/** Why the Plim block at this frame did not compile. Its exception has no message of its own. */
function failedBlockAt(mapped: MappedFrame | FileFrame | undefined): CompileDiagnostic | undefined {
  if (!mapped || 'path' in mapped) return undefined;
  return mapped.template.failedBlocks?.get(mapped.template.toSource(mapped.span).start);
}

/** The error for a template that does not compile. `callers` are the frames that asked for it. */
function compileError(
  { path, diagnostics }: LoadedTemplate,
  callers: readonly Frame[],
): RenderError {
  const [diagnostic] = diagnostics;
  return {
    type: diagnostic?.exception ?? 'CompileException',
    message: diagnostic?.message ?? 'The template cannot be compiled.',
    traceback: [...callers, { path, name: 'body', span: diagnostic?.span }],
  };
}

/** For a failure before the first line runs, such as a missing argument, or after the last. */
function entryFrame({ job: { entry, def }, entryTemplate }: ProgramLoader): Frame {
  const tag = entryTemplate?.tree.tags.find((each) =>
    def === undefined ? each.type === 'page' : declaredName(each)?.text === def,
  );
  const span = tag ? entryTemplate?.toSource(tag.opening) : { start: 0, end: 0 };
  return { path: entry, name: def ?? 'body', span };
}

function mapFrame(frame: TemplateFrame, programs: ProgramLoader): MappedFrame | undefined {
  const { template, python } = programs.program(frame.template) ?? {};
  if (!template || !python) return undefined;
  const span = frame.range ? spanInTree(python, frame.range) : python.sites[frame.site ?? 0];
  return span && { frame, template, span };
}

function frameOf(mapped: MappedFrame | FileFrame): Frame {
  if ('path' in mapped)
    return { path: fromPythonPath(mapped.path), name: mapped.name, line: mapped.line - 1 };
  const { frame, template, span } = mapped;
  return { path: template.path, name: ownerOf(frame.name), span: template.toSource(span) };
}

/** The innermost function that the template's author named. */
function ownerOf(qualifiedName: string): string {
  const names = qualifiedName
    .replace(/^render_/, '')
    .replaceAll('__content.<locals>.body', '')
    .split('.');
  return names.findLast((name) => /^(?!<|__|$)/.test(name)) ?? 'body';
}

/** Drops a frame that encloses the next frame of the same def, as those of generated helpers do. */
function withoutRepeats(frames: readonly Frame[]): Frame[] {
  return frames.filter(({ path, name, span }, index) => {
    const next = frames[index + 1];
    if (!span || !next?.span || next.path !== path || next.name !== name) return true;
    return next.span.start < span.start || span.end < next.span.end;
  });
}

/** The undefined variable in the failing code. For a parameter, the caller's variable instead. */
function undefinedVariable(frames: readonly MappedFrame[]): string | undefined {
  let parameter: string | undefined;
  for (const { frame, template, span } of frames.toReversed()) {
    const code = template.tree.text.slice(span.start, span.end);
    const words = possibleVariablesIn(code);
    const variable = words.find((word) => frame.undefined?.includes(word) ?? true);
    if (variable === undefined && parameter !== undefined && frame.undefined?.length) break;
    if (variable === undefined) continue;
    if (!frame.parameters?.includes(variable)) return variable;
    parameter = variable;
  }
  return parameter;
}

const lineIndexes = new WeakMap<GeneratedPython, LineIndex>();

/** The part of the Mako tree for which this range of generated code was written. */
export function spanInTree(
  python: GeneratedPython,
  range: NonNullable<TemplateFrame['range']>,
): Span {
  const lines = remember(lineIndexes, python, () => new LineIndex(python.text));
  const offsetAt = (line: number, column: number | null): number => {
    const { start, end } = lines.lineSpan(line - 1);
    if (column === null) return end;
    return start + Buffer.from(python.text.slice(start, end)).toString('utf8', 0, column).length;
  };
  const [line, column, endLine, endColumn] = range;
  let [start, end] = [offsetAt(line, column), offsetAt(endLine, endColumn)];
  const code = python.text.slice(start, end);
  start += code.length - code.trimStart().length;
  // Python gives all of a compound statement where only its first line is at fault.
  if (/^\s*(?:with|for|def|try)\b/.test(code)) end = offsetAt(line, null);
  // Where one end is the generator's own code, the whole construct that it was written for counts.
  const first = python.map.toSource({ start, end: start + 1 });
  const last = python.map.toSource({ start: end - 1, end });
  return { start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}
