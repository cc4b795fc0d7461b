import { compileTemplate, type Compiled, type CompileMemory } from '../compiler/compile';
import type { CompileDiagnostic } from '../compiler/diagnostic';
import { TemplateScopes } from '../compiler/mako/names/function-scope';
import type { MakoTree } from '../compiler/mako/tree';
import type { PlimResult } from '../compiler/plim/compile';
import type { DecodedTemplate } from '../project/encoding/template';
import type { Language, Settings } from '../project/settings';
import { LineIndex } from '../util/line-index';
import type { Span } from '../util/span';
import { bindNames } from './names/bind';
import type { CallSite, MemberOccurrence, Names } from './names/model';

/**
 * One immutable version of one file, with all that can be known without opening another. Offsets in
 * `text`, `lines` and `diagnostics` count in the file. Those in `tree` and `names` count in its
 * Mako, which differs from the file for Plim.
 */
export class Template implements Compiled {
  readonly text: string;
  readonly tree: MakoTree;
  readonly plim?: PlimResult;
  readonly toSource: Compiled['toSource'];
  readonly toSourceExactly: Compiled['toSourceExactly'];
  readonly toTree: Compiled['toTree'];
  private readonly compiled: Compiled;
  private lineIndex?: LineIndex;
  private boundNames?: Names;
  private scopes?: TemplateScopes;
  private callsByCalleeEnd?: Map<number, CallSite>;
  private membersByObjectEnd?: Map<number, MemberOccurrence>;

  constructor(
    readonly path: string,
    readonly language: Language,
    readonly source: DecodedTemplate,
    readonly settings: Settings,
    memory?: CompileMemory,
  ) {
    const { enableLoop, customSyntax, customTags } = settings;
    const options = { enableLoop, customSyntax, customTags, frontMatter: true, memory };
    const compiled = compileTemplate(source.text, language, options);
    this.text = source.text;
    this.tree = compiled.tree;
    this.plim = compiled.plim;
    this.compiled = compiled;
    this.toSource = compiled.toSource;
    this.toSourceExactly = compiled.toSourceExactly;
    this.toTree = compiled.toTree;
  }

  /** The syntax errors. If the file could not be decoded, only that error is given. */
  get diagnostics(): readonly CompileDiagnostic[] {
    return this.source.diagnostic ? [this.source.diagnostic] : this.compiled.diagnostics;
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  get names(): Names {
    return (this.boundNames ??= bindNames(this.tree));
  }

  /** Which names each of the functions that Mako generates will fetch from the context. */
  get functionScopes(): TemplateScopes {
    return (this.scopes ??= new TemplateScopes(this.tree, this.settings.imports));
  }

  /** The member that is taken from the expression that ends where this span of the tree ends. */
  memberOn(object: Span): MemberOccurrence | undefined {
    this.membersByObjectEnd ??= new Map(
      this.names.occurrences
        .filter((each) => each.role === 'member')
        .filter(({ probed }) => !probed)
        .map((member) => [member.object.base + member.object.node.end, member]),
    );
    return this.membersByObjectEnd.get(object.end);
  }

  /** The call whose callee ends with this word of the tree. */
  callOn(word: Span): CallSite | undefined {
    const endOf = ({ callee }: CallSite): number => (callee ? callee.base + callee.node.end : -1);
    this.callsByCalleeEnd ??= new Map(this.names.calls.map((call) => [endOf(call), call]));
    return this.callsByCalleeEnd.get(word.end);
  }
}
