import { RESERVED_NAMES } from '../../compiler/mako/vocabulary';
import { baseName } from '../../util/paths';
import { compileDiagnostics } from '../compile-diagnostics';
import type { Rule } from '../rule';

export const reservedName: Rule = {
  code: 'reserved-name',
  level: 'error',
  summary: 'A template assigns, or a view passes, a name that Mako keeps for itself.',
  offsets: 'source',
  *check({ workspace: { project }, template }) {
    yield* compileDiagnostics(template, 'reserved-name');
    const { path, settings } = template;
    // Pyramid passes a `context` on as `_context`.
    const isRenamed = project.injectedNames(path).some(({ name }) => name === '_context');
    const reserved = [...RESERVED_NAMES].filter(
      (name) => (name !== 'loop' || settings.enableLoop) && (name !== 'context' || !isRenamed),
    );
    for (const view of project.viewsPassing(path, reserved)) {
      for (const { name, span } of view.variables.filter((each) => reserved.includes(each.name))) {
        yield {
          span: template.lines.lineSpan(0),
          message: `${baseName(view.path)} passes "${name}" to this template, and Mako refuses that name. Pass the value under another.`,
          level: 'warning',
          related: [{ path: view.path, span, message: `"${name}" is passed here.` }],
        };
      }
    }
  },
};
