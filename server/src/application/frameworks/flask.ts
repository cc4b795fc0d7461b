import type { Call } from '../../compiler/python/ast';
import type { Layer } from '../../project/configuration/merge';
import type { FileSpan, Lookup } from '../../project/python-side';
import { baseName, parentOf, resolvePath } from '../../util/paths';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf } from '../python/calls';
import { itemsOf, keyedSettings } from '../python/collections';
import { inScopeOf, keyOf, locationOf, type ScopedNode } from '../python/file';
import { follow } from '../python/names';
import { patternOf, stringOf } from '../python/strings';
import { flaskNames, ADDS_NAMES, SETS_ON_G } from './flask-names';
import { ADDS_ENDPOINTS, flaskRouter } from './flask-routes';
import { anyOf, discoveredAt, everyRoot, type Framework } from './framework';
import { readArguments } from './lookup-arguments';

const USES_MAKO = /(from|import) (flask_mako|flask\.ext\.mako)\b/;
const SETTING = /\bMAKO_[A-Z_]+\b/;

/** Flask-Mako: the application's template folder, then those of its blueprints. */
export const flask: Framework = {
  prefilter: anyOf(
    /flask[_.](ext\.)?mako|MAKO_[A-Z]/,
    /\b(?:Flask|Blueprint)\(|register_blueprint/,
    ADDS_NAMES,
  ),
  detailPrefilter: anyOf(ADDS_ENDPOINTS, SETS_ON_G),
  discover(codebase) {
    const [evidence] = codebase.sources(USES_MAKO);
    if (!evidence) return {};
    const calls = (name: string) =>
      codebase.python(new RegExp(`${name}\\(`)).flatMap((file) => callsOf(file, name));
    const settings = codebase.python(SETTING).flatMap((file) => keyedSettings(file, SETTING));
    const blueprints = inOrderOfRegistration(calls('Blueprint'), calls('register_blueprint'));
    const others = blueprints.flatMap(
      (each) => everyRoot(() => folders(each, 'template_folder', '', codebase)).roots,
    );

    const lookupAt = (location: FileSpan, own: () => string[]): Lookup => ({
      origin: discoveredAt('Flask-Mako', location),
      ...everyRoot(() => [...own(), ...others]),
      ...readArguments((name) => {
        const found = settings.filter((each) => each.name === `MAKO_${name.toUpperCase()}`);
        return (found.findLast(({ key }) => key.path === location.path) ?? found[0])?.value;
      }),
      names: () => flaskNames(codebase),
    });
    const apps = calls('Flask');
    const lookups = apps.map((app) =>
      lookupAt(locationOf(app), () => folders(app, 'template_folder', 'templates', codebase)),
    );
    // Without a call of `Flask(…)`, the application is made by a subclass or by a library.
    if (apps.length === 0)
      lookups.push(lookupAt(evidence.locate(USES_MAKO), () => [`${UNKNOWN}/templates`]));
    return {
      lookups,
      layers: apps.flatMap((app) => staticFolder(app, codebase)),
      router: flaskRouter(codebase.detailed()),
    };
  },
};

function inOrderOfRegistration(
  blueprints: ScopedNode<Call>[],
  registrations: ScopedNode<Call>[],
): ScopedNode<Call>[] {
  const order = registrations
    .flatMap((call) => argumentOf(call, 'blueprint', 0) ?? [])
    .map(follow)
    .map(keyOf);
  const place = (blueprint: ScopedNode) => [...order, keyOf(blueprint)].indexOf(keyOf(blueprint));
  return blueprints.toSorted((one, other) => place(one) - place(other));
}

/**
 * The folders in an argument of `Flask(…)` or `Blueprint(…)`, which are relative to the calling
 * module.
 */
function folders(
  call: ScopedNode<Call>,
  name: string,
  byDefault: string,
  codebase: Codebase,
): string[] {
  const { path } = call.scope.file;
  const stated = argumentOf(call, 'root_path');
  const root = stated ? codebase.folder(patternOf(stated), path) : parentOf(path);
  const given = assignedLater(call, name) ?? argumentOf(call, name);
  const patterns = given ? itemsOf(given).map(patternOf) : [byDefault].filter(Boolean);
  return patterns.map((pattern) => {
    const isAnchored = pattern.startsWith(UNKNOWN) || !isKnown(root);
    return codebase.folder(isAnchored ? pattern : resolvePath(root, pattern), path);
  });
}

/** The value in `app.template_folder = …`. */
function assignedLater(call: ScopedNode<Call>, name: string): ScopedNode | undefined {
  const assignment = call.scope.file.assignments.findLast((site) =>
    site.node.targets.some(
      (target) =>
        target.kind === 'attribute' &&
        target.member.text === name &&
        follow(inScopeOf(site, target.object)).node === call.node,
    ),
  );
  return assignment?.node.value && inScopeOf(assignment, assignment.node.value);
}

function staticFolder(app: ScopedNode<Call>, codebase: Codebase): Layer[] {
  const [folder] = folders(app, 'static_folder', 'static', codebase);
  if (!folder || !isKnown(folder) || !codebase.isFolder(folder)) return [];
  const url = stringOf(argumentOf(app, 'static_url_path', 1)) ?? `/${baseName(folder)}`;
  const options = { static: { [url || '/']: folder } };
  return [{ options, origin: discoveredAt('Flask', locationOf(app)) }];
}
