import type { FileSpan } from '../project/python-side';
import type { Binding } from './names/model';
import type { PythonDefinition, PythonModule } from './python-modules';
import type { Template } from './template';

/** What a name stands for. */
export type Target =
  | BindingTarget
  | { readonly kind: 'template'; readonly template: Template }
  /** A Python module, or one of its definitions. */
  | {
      readonly kind: 'python';
      readonly module: PythonModule;
      readonly definition?: PythonDefinition;
      /** Whether it is reached through a `module=` namespace, which passes `context` first. */
      readonly takesContext?: boolean;
    }
  /** A panel, or a member of an object that a framework provides. */
  | { readonly kind: 'location'; readonly locations: readonly FileSpan[] }
  /** Mako's own: `self`, `loop`, or a member such as `loop.index` or `namespace.uri`. */
  | { readonly kind: 'mako'; readonly name: string }
  | { readonly kind: 'filter'; readonly name: string }
  | { readonly kind: 'python-builtin'; readonly name: string }
  /** A name that the `imports` setting gives to every template. */
  | { readonly kind: 'configured-import'; readonly name: string; readonly statement: string }
  /** None of the above, so it has to come from whoever renders the template. */
  | { readonly kind: 'context'; readonly name: string };

export interface BindingTarget {
  readonly kind: 'binding';
  readonly template: Template;
  readonly binding: Binding;
}

export interface Member {
  readonly name: string;
  readonly target: Target;
}

export function bindingTarget(template: Template, binding: Binding): BindingTarget {
  return { kind: 'binding', template, binding };
}

/** Compares by place, since a template that left the cache comes back as another object. */
export function isSameBinding(a: BindingTarget, b: BindingTarget): boolean {
  return a.template.path === b.template.path && a.binding.name.start === b.binding.name.start;
}
