/** The form in which every kind of completion gives its suggestions. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import type { BindingKind } from '../../analysis/names/model';
import type { Resolver } from '../../analysis/resolver';
import { signatureOf } from '../../analysis/signatures';
import type { Member, Target } from '../../analysis/target';
import { baseName } from '../../util/paths';
import type { Span } from '../../util/span';
import type { SourceEdit } from '../def-access';
import { describe, parameterLabels } from '../describe';
import type { Documentation } from '../documentation';
import { MAKO_GLOSSARY } from '../glossary/mako-names';
import { isException } from '../glossary/python-builtins';

/** A completion, before it is fitted to what the client supports. */
export interface Suggestion {
  readonly label: string;
  readonly kind: Kind;
  /** What to insert, if not the label. */
  readonly text?: string;
  /** What to insert instead, where the client has snippets. */
  readonly snippet?: string;
  /** The text to replace, if not the word at the cursor. */
  readonly span?: Span;
  /** The text that the snippet replaces, if that is more than `span`. */
  readonly snippetSpan?: Span;
  readonly filterText?: string;
  /** Lower comes first. */
  readonly sortText?: string;
  /** Shown just after the label: `(title, wide=False)`. */
  readonly parameters?: string;
  /** Shown at the side: the file or library that the suggestion comes from. */
  readonly origin?: string;
  /** Computed on demand, since the user looks at few suggestions. */
  readonly documentation?: () => Documentation;
  /** In place of `documentation`, where the type checker has to be asked for it. */
  readonly fetchDocumentation?: () => Promise<Documentation>;
  /** A further edit to make elsewhere, such as adding an import. */
  readonly edit?: SourceEdit;
  /** Accepting the suggestion opens the list again, for what follows it. */
  readonly reopensList?: boolean;
  readonly deprecated?: boolean;
}

export interface Suggestions {
  /** The word at the cursor. The client may choose to replace only what is before the cursor. */
  readonly word: Span;
  readonly items: readonly Suggestion[];
  /** The client must ask again as the user types, since more items may then match. */
  readonly incomplete?: boolean;
}

/** Values for `sortText`, from the likeliest to be meant. */
export const Rank = {
  argument: '0',
  local: '1',
  template: '2',
  context: '3',
  mako: '4',
  python: '5',
  elsewhere: '6',
  rare: '7',
} as const;

const BINDING_KINDS: Record<BindingKind, Kind> = {
  def: Kind.Function,
  block: Kind.Function,
  namespace: Kind.Module,
  'imported-def': Kind.Function,
  parameter: Kind.Variable,
  variable: Kind.Variable,
  function: Kind.Function,
  class: Kind.Class,
  'python-import': Kind.Module,
};

export function suggestMember(
  resolver: Resolver,
  { name, target }: Member,
  sortText?: string,
): Suggestion {
  const signature = signatureOf(target);
  const path = 'template' in target ? target.template.path : undefined;
  return {
    label: name,
    kind: signature ? Kind.Function : kindOf(target),
    sortText,
    parameters: signature && `(${parameterLabels(signature).join(', ')})`,
    origin: path && path !== resolver.template.path ? baseName(path) : undefined,
    documentation: () => describe(resolver, target),
  };
}

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}

function kindOf(target: Target): Kind {
  switch (target.kind) {
    case 'binding':
      return BINDING_KINDS[target.binding.kind];
    case 'mako':
      if (MAKO_GLOSSARY.get(target.name)?.parameters !== undefined) return Kind.Method;
      return target.name.includes('.') ? Kind.Property : Kind.Variable;
    case 'python-builtin':
      return isException(target.name) ? Kind.Class : Kind.Function;
    case 'filter':
      return Kind.Function;
    case 'configured-import':
      return Kind.Module;
    case 'location':
      return Kind.Property;
    default:
      return Kind.Variable;
  }
}
