import { generateWithinLimits } from '../compiler/codegen/generate';
import { parseMako } from '../compiler/mako/parse';
import type { MakoTree } from '../compiler/mako/tree';
import type { CompileDiagnostic } from '../compiler/diagnostic';
import type { ProjectEngine } from './project/engine';
import type { ProjectJob } from './project/messages';
import { sourceSpanAt } from './project/source-spans';
import { errorOfDiagnostic, Refusal, unreadableFileError } from './errors';

/**
 * The Mako or Python that a template compiles to. Throws a `Refusal` if it does not compile.
 * Without `engine`, our own Plim compiler is used whatever the settings say.
 */
export async function compiledText(
  job: ProjectJob,
  to: 'mako' | 'python',
  engine?: ProjectEngine,
): Promise<string> {
  const { entry, loader, settings } = job;
  const source = loader.source(entry);
  if (!source) throw new Refusal(unreadableFileError(entry));
  throwIfPresent(entry, source.diagnostic);
  const toPython = (tree: MakoTree): string => {
    const { python, diagnostic } = generateWithinLimits(tree, settings);
    if (diagnostic) throw new Refusal(errorOfDiagnostic(entry, diagnostic));
    return python.text;
  };

  if (engine && settings.engine === 'project' && source.language === 'plim') {
    const result = await engine.preprocess(job);
    if (!result.ok) throw new Refusal(result.error);
    if (to === 'mako') return result.output;
    const tree = parseMako(result.output, settings);
    const [diagnostic] = tree.diagnostics;
    const span = diagnostic && sourceSpanAt(loader, entry, tree.text, diagnostic.span.start);
    throwIfPresent(entry, span && { ...diagnostic, span });
    return toPython(tree);
  }

  const compiled = await loader.load(entry);
  if (!compiled) throw new Refusal(unreadableFileError(entry));
  // As with plimc, Mako text is given even if Mako would refuse it: it shows what went wrong.
  throwIfPresent(entry, (to === 'mako' ? compiled.plim : compiled)?.diagnostics[0]);
  return to === 'mako' ? compiled.tree.text : toPython(compiled.tree);
}

function throwIfPresent(path: string, diagnostic: CompileDiagnostic | undefined): void {
  if (diagnostic) throw new Refusal(errorOfDiagnostic(path, diagnostic));
}
