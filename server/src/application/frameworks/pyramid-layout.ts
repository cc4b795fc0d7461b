import type { Call } from '../../compiler/python/ast';
import type { InjectedName } from '../../project/python-side';
import { distinct } from '../../util/lists';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf, decoratedWith, definitionOf, isCall } from '../python/calls';
import { locationOf, type ScopedNode } from '../python/file';
import { membersOf } from '../python/names';
import { stringOf } from '../python/strings';
import { templateName } from '../views/render-calls';
import { anyOf, type Framework, type PanelRegistration, type TemplateName } from './framework';
import { importPathOf, instanceOf } from './typed-names';

const LAYOUTS = /layout_config|add_layout\(/;
const PANELS = /panel_config|add_panel\(/;

/**
 * Finds pyramid_layout's layouts and panels, and its variables `layout`, `main_template` and
 * `panel`.
 */
export const pyramidLayout: Framework = {
  prefilter: anyOf(/pyramid_layout/, LAYOUTS, PANELS),
  discover(codebase) {
    if (codebase.sources(/pyramid_layout/).length === 0) return {};
    return {
      layouts: () => layoutsOf(codebase).flatMap(({ template }) => template ?? []),
      panels: () => panelsOf(codebase),
      names: () => namesOf(layoutsOf(codebase)),
    };
  },
};

interface Registration {
  readonly call: ScopedNode<Call>;
  readonly definition?: ScopedNode;
  readonly name?: string;
  readonly template?: TemplateName;
}

/**
 * The positions of the name and of the template among the arguments of `@layout_config`,
 * `add_layout` and their panel twins.
 */
const SIGNATURES = {
  layout: { parameter: 'template', decorator: [0, 2], directive: [2, 1], prefilter: LAYOUTS },
  panel: { parameter: 'renderer', decorator: [0, 2], directive: [1, 3], prefilter: PANELS },
};

function registrationsOf(codebase: Codebase, kind: keyof typeof SIGNATURES): Registration[] {
  const { parameter, decorator, directive, prefilter } = SIGNATURES[kind];
  const read = (
    call: ScopedNode<Call>,
    [nameAt, templateAt]: number[],
    definition?: ScopedNode,
  ) => {
    const name = argumentOf(call, 'name', nameAt);
    const template = templateName(argumentOf(call, parameter, templateAt));
    return { call, definition, name: name ? stringOf(name) : '', template };
  };
  return codebase
    .wholePython(prefilter)
    .flatMap((file) => [
      ...decoratedWith(file, `${kind}_config`).flatMap(({ decorator: call, definition }) =>
        isCall(call) ? read(call, decorator, definition) : [],
      ),
      ...callsOf(file, `add_${kind}`).map((call) =>
        read(call, directive, definitionOf(argumentOf(call, kind, 0))),
      ),
    ]);
}

/** The default layout, which has no name, comes first. */
function layoutsOf(codebase: Codebase): Registration[] {
  return registrationsOf(codebase, 'layout').sort((a, b) => Number(!!a.name) - Number(!!b.name));
}

function panelsOf(codebase: Codebase): PanelRegistration[] {
  return registrationsOf(codebase, 'panel').flatMap(({ call, name, template }) => {
    const written = call.node.arguments.find(
      ({ value }) => value.kind === 'string' && value.value === name,
    );
    const site = written ? { node: written.value, scope: call.scope } : call;
    return name === undefined ? [] : { name, template, ...locationOf(site) };
  });
}

function namesOf(layouts: readonly Registration[]): InjectedName[] {
  const classes = layouts.flatMap(({ definition }) => definition ?? []);
  const [main] = classes;
  return [
    {
      name: 'layout',
      description: 'The instance of the current pyramid_layout layout class.',
      location: main && locationOf(main),
      members: classes
        .flatMap(({ node, scope }) => scope.file.bodyOf(node) ?? [])
        .flatMap(membersOf),
      declaration: instanceOf('layout', distinct(classes.map(importPathOf))),
    },
    {
      name: 'main_template',
      description: "The current layout's template. Inherit from its `uri`.",
      location: layouts[0]?.template && {
        path: layouts[0].template.path,
        span: layouts[0].template.span,
      },
    },
    { name: 'panel', description: 'Renders the pyramid_layout panel with the given name.' },
  ];
}
