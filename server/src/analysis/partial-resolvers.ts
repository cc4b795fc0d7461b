/** Resolvers that answer faster by opening fewer templates. */
import type { Tag } from '../compiler/mako/tree';
import type { PythonNode } from '../compiler/python/ast';
import type { Scope } from './names/model';
import type { InheritanceName, Namespace } from './namespaces';
import { Resolver } from './resolver';
import type { Member } from './target';

/**
 * A resolver for features that ask about every name after each keystroke. It opens only what the
 * template links to: neither its descendants, which may be thousands, nor the application's views.
 */
export class NearResolver extends Resolver {
  override namespace(source: Tag | InheritanceName): Namespace {
    return super.namespace(source === 'self' || source === 'next' ? 'local' : source);
  }

  override membersAfter(object: PythonNode, scope: Scope, name?: string, depth?: number): Member[] {
    const [target] = object.kind === 'attribute' ? [] : this.evaluate(object, scope, depth);
    return target?.kind === 'context' ? [] : super.membersAfter(object, scope, name, depth);
  }
}

/**
 * A resolver for answers that show one example, such as a hover. Where thousands of pages define
 * what a layout calls on `self`, it opens only the first few.
 */
export class SamplingResolver extends Resolver {
  override namespace(source: Tag | InheritanceName): Namespace {
    const namespace = super.namespace(source);
    return source === 'self' || source === 'next' ? { ...namespace, sampled: true } : namespace;
  }
}
