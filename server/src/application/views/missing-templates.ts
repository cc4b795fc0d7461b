/** Finds the names in a Python file that surely lead to no template. */
import type { Call, PythonNode } from '../../compiler/python/ast';
import { childrenOf } from '../../compiler/python/walk';
import { languageByExtension } from '../../project/languages';
import { assetCandidates } from '../../project/lookup/assets';
import { isAssetSpecification } from '../../project/lookup/modules';
import type { ApplicationInputs, MissingTemplate } from '../../project/python-side';
import { distinctBy } from '../../util/lists';
import { baseName, extensionOf, isAbsolute, joinPath, normalizePath } from '../../util/paths';
import { encloses, type Span } from '../../util/span';
import { isKnown } from '../../util/string-pattern';
import type { DiscoveredSetup } from '../discovery/setup';
import { inScopeOf, type PythonFile, type ScopedNode } from '../python/file';
import { calledName, dottedNameOf } from '../python/names';
import { renderCallsIn, type WrittenRenderCall } from './render-calls';
import { splitDef, type ViewTemplateFinder } from './template-finder';

export function missingTemplatesIn(
  file: PythonFile,
  setup: DiscoveredSetup,
  finder: ViewTemplateFinder,
  project: ApplicationInputs,
): MissingTemplate[] {
  // Tests name missing templates on purpose, and make others as they run.
  if (setup.isProvisional || setup.codebase.isTest(file.path)) return [];
  const missing = renderCallsIn(file)
    .filter(({ isWrittenOut, template }) => isWrittenOut && template.path === file.path)
    .filter(({ template, lookup }) => !finder.locate(template, lookup))
    .filter((call) => isSurelyMissing(call, setup, project) && !isInTry(file, call.template.span))
    .map(({ template: { span, reference } }) => ({
      span,
      reference,
      alternatives: alternativesTo(reference, setup, project).filter((other) =>
        finder.locate({ path: file.path, span, reference: other }),
      ),
    }));
  return distinctBy(missing, ({ span }) => span.start);
}

function isSurelyMissing(
  { template, lookup, loader }: WrittenRenderCall,
  setup: DiscoveredSetup,
  { documents, lookupConfigOf }: ApplicationInputs,
): boolean {
  const call = loader?.();
  if (!call || isInTry(call.scope.file, call.node)) return false;
  const { codebase } = setup;
  const { file } = splitDef(template.reference);
  const asked = setup
    .lookups()
    .filter(
      ({ origin: { location } }) =>
        location.path === lookup?.path && location.span.start === lookup.span.start,
    );
  if (!languageByExtension(file) && asked.length === 0 && !loadsOnlyMako(call)) return false;
  if (isAssetSpecification(file)) {
    const isOverridden = setup
      .overrides()
      .some(
        ({ original, replacement }) =>
          file.startsWith(original) && !codebase.modules.asset(template.path, replacement),
      );
    const candidates = assetCandidates(setup, template.path, file);
    return (
      !isOverridden && candidates.length > 0 && !candidates.some((each) => documents.exists(each))
    );
  }

  const uri = normalizePath(`/${file}`);
  if (codebase.named(baseName(uri)).some((path) => path.endsWith(uri))) return false;
  if (calledName(call) === 'Template') return !isAbsolute(file) && !file.startsWith('..');
  const lookups = asked.length > 0 ? asked : setup.lookups();
  const roots = [
    ...lookups.flatMap((each) => each.roots),
    ...lookupConfigOf(template.path).statedRoots,
  ];
  if (roots.length === 0) {
    // Pyramid then looks in the package, unless this is a plug-in of an application that has roots.
    return (
      lookups.some((each) => each.loadsAssets) &&
      codebase.detailed().sources(/\bConfigurator\(/).length > 0 &&
      !isAbsolute(file)
    );
  }
  return roots.every((root) => isKnown(root) && !documents.exists(joinPath(root, uri)));
}

function loadsOnlyMako(call: ScopedNode<Call>): boolean {
  return /^(flask[_.](ext\.)?)?mako\./.test(dottedNameOf(inScopeOf(call, call.node.callee)));
}

/** Code that catches errors around a load may have a fallback for a missing template. */
function isInTry(file: PythonFile, place: Span): boolean {
  const catches = (node: PythonNode): boolean =>
    encloses(node, place) &&
    ((node.kind === 'other' && node.construct === 'try') || childrenOf(node).some(catches));
  return file.definitions.some(({ node }) => catches(node));
}

/** The end of each template's path, as long as the name or one folder longer, in the name's style. */
function alternativesTo(
  reference: string,
  { codebase }: DiscoveredSetup,
  { isTemplate }: ApplicationInputs,
): string[] {
  const [, start = '', rest = ''] = /^(.*:\/?|\/?)(.*)$/.exec(reference) ?? [];
  const depth = rest.split('/').length;
  return codebase.files
    .filter((path) => languageByExtension(path) ?? extensionOf(path) === extensionOf(reference))
    .filter(isTemplate)
    .flatMap((path) =>
      [depth, depth + 1].map((count) => start + path.split('/').slice(-count).join('/')),
    );
}
