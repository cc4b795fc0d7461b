import type { Tag } from '../compiler/mako/tree';
import type { InheritanceName, Namespace } from './namespaces';
import { Resolver } from './resolver';

/**
 * For answers that show an example, such as a hover. Where thousands of pages define what a layout
 * calls on `self`, it opens only the first few.
 */
export class SamplingResolver extends Resolver {
  override namespace(source: Tag | InheritanceName): Namespace {
    const namespace = super.namespace(source);
    return source === 'self' || source === 'next' ? { ...namespace, sampled: true } : namespace;
  }
}
