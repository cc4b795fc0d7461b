import { generateWithinLimits } from '../compiler/codegen/generate';
import { parseMako } from '../compiler/mako/parse';
import type { MakoTree } from '../compiler/mako/tree';
import type { Problem } from '../compiler/problem';
import { errorOfProblem } from './locator';
import type { ProjectEngine, ProjectJob } from './project/engine';
import { placeInSource } from './project/places';
import { Refusal, unreadable } from './refusal';

/** A template as Mako or as Python. Without `engine`, the project's Plim is not run. */
export async function compiledText(
  job: ProjectJob,
  to: 'mako' | 'python',
  engine?: ProjectEngine,
): Promise<string> {
  const { entry, loader, settings } = job;
  const source = loader.source(entry);
  if (!source) throw new Refusal(unreadable(entry));
  refuse(entry, source.problem);
  const toPython = (tree: MakoTree): string => {
    const { python, problem } = generateWithinLimits(tree, settings);
    if (problem) throw new Refusal(errorOfProblem(entry, problem));
    return python.text;
  };

  if (engine && settings.engine === 'project' && source.language === 'plim') {
    const result = await engine.preprocess(job);
    if (!result.ok) throw new Refusal(result.error);
    if (to === 'mako') return result.output;
    const tree = parseMako(result.output, settings);
    const [problem] = tree.problems;
    const span = problem && placeInSource(loader, entry, tree.text, problem.span.start);
    refuse(entry, span && { ...problem, span });
    return toPython(tree);
  }

  const compiled = await loader.load(entry);
  if (!compiled) throw new Refusal(unreadable(entry));
  // As with plimc, Mako text is given even if Mako would refuse it: it shows what went wrong.
  refuse(entry, (to === 'mako' ? compiled.plim : compiled)?.problems[0]);
  return to === 'mako' ? compiled.tree.text : toPython(compiled.tree);
}

function refuse(path: string, problem: Problem | undefined): void {
  if (problem) throw new Refusal(errorOfProblem(path, problem));
}
