/** Resolves Pyramid's asset specifications. */
import { isAbsolute, isInside, joinPath, normalizePath, relativePath } from '../../util/paths';
import type { MakoSetup } from '../python-side';

// Pyramid names a file by its package: `app:templates/page.mako`. `config.override_asset` puts one
// such file or folder in the place of another, and the original stays as the fallback.

/** The files that `package:path` may stand for, the one that Pyramid tries first at the front. */
export function assetCandidates(setup: MakoSetup, from: string, specification: string): string[] {
  const wanted = dotless(specification);
  const replacements = setup.overrides().flatMap(({ original, replacement }) => {
    const rest = remainder(dotless(original), wanted);
    return rest === undefined ? [] : replacement + rest;
  });
  return [...replacements, specification].flatMap((each) => located(setup, from, each) ?? []);
}

/**
 * The files that a relative reference may stand for, in a template that is an asset or overrides
 * one.
 */
export function siblingCandidates(setup: MakoSetup, from: string, reference: string): string[] {
  const beside = joinPath(from, '..', reference);
  const specifications = setup.overrides().flatMap(({ original, replacement }) =>
    [replacement, original].flatMap((side) => {
      const place = located(setup, from, side);
      if (!place) return [];
      // A replacement is loaded by the original's name, and its relative paths count from there.
      if (isInside(place, from)) return `${original}${relativePath(place, from)}/../${reference}`;
      return side === original && isInside(place, beside)
        ? original + relativePath(place, beside)
        : [];
    }),
  );
  return [...specifications.flatMap((each) => assetCandidates(setup, from, each)), beside];
}

function located(setup: MakoSetup, from: string, name: string): string | undefined {
  return isAbsolute(name) ? normalizePath(name) : setup.codebase.modules.asset(from, name);
}

function dotless(specification: string): string {
  const [name = '', path = ''] = specification.split(':');
  const slash = path.endsWith('/') && path !== '/' ? '/' : '';
  return `${name}:${normalizePath(`/${path}`).slice(1)}${slash}`;
}

function remainder(original: string, wanted: string): string | undefined {
  const covers = /[:/]$/.test(original) ? wanted.startsWith(original) : wanted === original;
  return covers ? wanted.slice(original.length) : undefined;
}
