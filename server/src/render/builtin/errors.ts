/** Turns Python's account of a failure into one about the template. */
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
interface Step {
  readonly frame: TemplateFrame;
  readonly template: LoadedTemplate;
  readonly span: Span;
}

export function errorOf(failure: Failure, programs: ProgramLoader): RenderError {
  const { type, message, name, broken } = failure;
  const steps = failure.frames.flatMap<Step | FileFrame>((frame) =>
    'path' in frame ? frame : (stepOf(frame, programs) ?? []),
  );
  const traceback = withoutRepeats(steps.map(frameOf));
  const brokenTemplate = broken === undefined ? undefined : programs.program(broken)?.template;
  if (brokenTemplate) return compileError(brokenTemplate, traceback);
  const block = failedBlockAt(steps.at(-1));
  if (block) {
    const placed = traceback.map((frame, index) =>
      index === traceback.length - 1 ? { ...frame, span: block.span } : frame,
    );
    return { type, message: block.message, traceback: placed };
  }
  if (traceback.length === 0) traceback.push(entryFrame(programs));
  if (name !== undefined) return { type, message, variable: name, traceback };

  const inTemplates = steps.filter((step) => 'template' in step);
  const variable = /\bUndefined\b/.test(message) ? undefinedVariable(inTemplates) : undefined;
  return withUndefinedVariable({ type, message, traceback }, variable);
}

/** A Plim block that did not compile raises with no message, so that its text never becomes code. */
function failedBlockAt(step: Step | FileFrame | undefined): CompileDiagnostic | undefined {
  if (!step || 'path' in step) return undefined;
  return step.template.failedBlocks?.get(step.template.toSource(step.span).start);
}

/** Why a template that has problems does not render. `callers` led to it. */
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

function stepOf(frame: TemplateFrame, programs: ProgramLoader): Step | undefined {
  const { template, python } = programs.program(frame.template) ?? {};
  if (!template || !python) return undefined;
  const span = frame.range ? spanInTree(python, frame.range) : python.sites[frame.site ?? 0];
  return span && { frame, template, span };
}

function frameOf(step: Step | FileFrame): Frame {
  if ('path' in step)
    return { path: fromPythonPath(step.path), name: step.name, line: step.line - 1 };
  const { frame, template, span } = step;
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

/** Generated helpers add frames that say nothing new: they stand at or around the next one. */
function withoutRepeats(frames: readonly Frame[]): Frame[] {
  return frames.filter(({ path, name, span }, index) => {
    const next = frames[index + 1];
    if (!span || !next?.span || next.path !== path || next.name !== name) return true;
    return next.span.start < span.start || span.end < next.span.end;
  });
}

/** The undefined variable in the failing code. If that is a parameter, the one passed for it. */
function undefinedVariable(steps: readonly Step[]): string | undefined {
  let parameter: string | undefined;
  for (const { frame, template, span } of steps.toReversed()) {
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

const indexes = new WeakMap<GeneratedPython, LineIndex>();

/** The part of the Mako tree for which this range of generated code was written. */
export function spanInTree(
  python: GeneratedPython,
  range: NonNullable<TemplateFrame['range']>,
): Span {
  const lines = remember(indexes, python, () => new LineIndex(python.text));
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
