/**
 * One Pyright program: a Python project, with its templates as extra modules. A template's variables
 * get their types by injection: each becomes a symbol of its module whose type is worked out, when it
 * is first needed, from the expressions that views and callers pass.
 */
import { ImportResolver } from '@zzzen/pyright-internal/dist/analyzer/importResolver';
import { findNodeByOffset } from '@zzzen/pyright-internal/dist/analyzer/parseTreeUtils';
import { Program } from '@zzzen/pyright-internal/dist/analyzer/program';
import type { PythonPathResult } from '@zzzen/pyright-internal/dist/analyzer/pythonPathUtils';
import { IPythonMode } from '@zzzen/pyright-internal/dist/analyzer/sourceFile';
import { Symbol as PythonSymbol, SymbolFlags } from '@zzzen/pyright-internal/dist/analyzer/symbol';
import type { TypeEvaluator } from '@zzzen/pyright-internal/dist/analyzer/typeEvaluatorTypes';
import {
  combineTypes,
  isAnyOrUnknown,
  UnknownType,
  type Type,
} from '@zzzen/pyright-internal/dist/analyzer/types';
import { ConfigOptions } from '@zzzen/pyright-internal/dist/common/configOptions';
import { NullConsole } from '@zzzen/pyright-internal/dist/common/console';
import { NoAccessHost } from '@zzzen/pyright-internal/dist/common/host';
import { createFromRealFileSystem } from '@zzzen/pyright-internal/dist/common/realFileSystem';
import { createServiceProvider } from '@zzzen/pyright-internal/dist/common/serviceProviderExtensions';
import { Uri } from '@zzzen/pyright-internal/dist/common/uri/uri';
import { setLocaleOverride } from '@zzzen/pyright-internal/dist/localization/localize';
import {
  isExpressionNode,
  ParseNodeType,
  type ExpressionNode,
  type NameNode,
  type ParseNode,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { PartialStubService } from '@zzzen/pyright-internal/dist/partialStubService';
import { PyrightFileSystem } from '@zzzen/pyright-internal/dist/pyrightFileSystem';
import { stubsDirectory, typeshedDirectory } from '../../installation';
import { once } from '../../util/memo';
import { shift, type Span } from '../../util/span';
import type { Environment, PassedValues, TemplateModule, ValueSource } from '../messages';

setLocaleOverride('en');

/**
 * How a value with several sources is typed when only some of them have a known type. To help the
 * user, the known types stand for it. To check it, its type is unknown, so that no rule reports it.
 */
export type Purpose = 'help' | 'check';

export type ParameterLookup = (templatePath: string, name: string) => PassedValues;

const CASE_SENSITIVITY = { isCaseSensitive: (): boolean => process.platform === 'linux' };
const TEMPLATE_MODULE = /\.(help|check)-types\.py$/;

export function uriOf(path: string): Uri {
  return Uri.file(path, CASE_SENSITIVITY);
}

export function isTemplateModule(uri: Uri): boolean {
  return TEMPLATE_MODULE.test(uri.fileName);
}

/** Tells Pyright where the libraries are, which it would otherwise ask an interpreter. */
class LibraryHost extends NoAccessHost {
  constructor(private readonly folders: readonly string[]) {
    super();
  }

  override getPythonSearchPaths(): PythonPathResult {
    return { paths: this.folders.map(uriOf), prefix: undefined };
  }
}

export class TypedProgram {
  readonly program: Program;
  /** The revision at which each template's module was last opened, by its URI. */
  private readonly opened = new Map<string, { uri: Uri; revision: number }>();
  private revision = 0;
  private version = 0;

  constructor(
    readonly environment: Environment,
    private readonly passedTo: ParameterLookup,
  ) {
    const console = new NullConsole();
    const files = new PyrightFileSystem(createFromRealFileSystem(CASE_SENSITIVITY, console));
    const services = createServiceProvider(
      files,
      console,
      CASE_SENSITIVITY,
      new PartialStubService(files),
    );
    const config = new ConfigOptions(uriOf(environment.root));
    config.typeshedPath = uriOf(typeshedDirectory);
    config.stubPath = uriOf(stubsDirectory);
    config.defaultExtraPaths = environment.modulePaths.map(uriOf);
    config.useLibraryCodeForTypes = true;
    const imports = new ImportResolver(services, config, new LibraryHost(environment.libraryPaths));
    this.program = new Program(imports, config, services);
  }

  get evaluator(): TypeEvaluator {
    const { evaluator } = this.program;
    if (!evaluator) throw new Error('Pyright has no evaluator.');
    return evaluator;
  }

  /** Takes the new text of a Python file: `text`, or else what is on the disk. */
  update(path: string, text?: string): void {
    const uri = uriOf(path);
    if (text === undefined) this.program.setFileClosed(uri);
    else this.program.setFileOpened(uri, ++this.version, text);
    this.program.markFilesDirty([uri], true);
  }

  /** Returns the URI of a Python file. Pyright follows the imports of a file only if it is tracked. */
  track(path: string): Uri {
    const uri = uriOf(path);
    this.program.addTrackedFile(uri);
    return uri;
  }

  /** Frees the templates' modules and all types. Python files stay parsed, so finding types again is quick. */
  forgetTypes(): void {
    const uris = [...this.opened.values()].map(({ uri }) => uri);
    for (const uri of uris) this.program.setFileOpened(uri, ++this.version, '');
    this.program.markFilesDirty(uris, true);
    this.opened.clear();
  }

  /** Adds or renews a template's module, and returns its URI. */
  open(module: TemplateModule, purpose: Purpose, revision = this.revision): Uri {
    this.revision = revision;
    const uri = moduleUri(module.path, purpose);
    if (this.opened.get(uri.key)?.revision === revision) return uri;
    this.opened.set(uri.key, { uri, revision });
    // The comment makes the text new, so Pyright drops the types that it kept for the same text.
    const text = `${module.text}\n# ${++this.version}\n`;
    const options = { isVirtual: true, ipythonMode: IPythonMode.None, chainedFileUri: undefined };
    this.program.setFileOpened(uri, this.version, text, options);
    const symbols = this.program.getBoundSourceFile(uri) && this.program.getModuleSymbolTable(uri);
    const inject = (name: string, sources: () => readonly ValueSource[]): void => {
      if (symbols && !symbols.has(name)) symbols.set(name, this.symbolFor(sources, purpose));
    };
    for (const [name, sources] of module.variables) inject(name, () => sources);
    for (const name of module.parameters) {
      inject(name, () => {
        const { sources, modules } = this.passedTo(module.path, name);
        for (const caller of modules) this.open(caller, purpose);
        return sources;
      });
    }
    return uri;
  }

  private symbolFor(findSources: () => readonly ValueSource[], purpose: Purpose): PythonSymbol {
    const sources = once(findSources);
    const symbol = PythonSymbol.createWithType(SymbolFlags.None, UnknownType.create());
    let type: Type | undefined;
    symbol.getSynthesizedType = () => {
      if (type) return { type };
      // A def that calls itself asks for this type while it is being worked out.
      type = UnknownType.create();
      try {
        const types = sources().map((source) => this.typeOf(source, purpose));
        const known = types.filter((each) => !isAnyOrUnknown(each));
        const isKnown = known.length > 0 && (purpose === 'help' || known.length === types.length);
        if (isKnown) type = combineTypes(known);
      } catch (cancellation) {
        type = undefined;
        throw cancellation;
      }
      return { type };
    };
    return symbol;
  }

  private typeOf(source: ValueSource, purpose: Purpose): Type {
    if (source.kind === 'unknown') return UnknownType.create();
    const uri =
      source.kind === 'python' ? this.track(source.path) : moduleUri(source.path, purpose);
    const node = this.expressionAt(uri, source.span);
    const type =
      source.kind === 'template' && node?.nodeType === ParseNodeType.Name
        ? this.typeOfName(node)
        : node && this.evaluator.getTypeOfExpression(node).type;
    return type ? this.evaluator.stripLiteralValue(type) : UnknownType.create();
  }

  /** Unlike `getTypeOfExpression`, this also knows a name where it is assigned or imported. */
  private typeOfName(node: NameNode): Type | undefined {
    const { evaluator } = this;
    if (node.parent?.nodeType !== ParseNodeType.ModuleName) return evaluator.getType(node);
    const found = evaluator.lookUpSymbolRecursive(node, node.d.value, false);
    return found && evaluator.getEffectiveTypeOfSymbol(found.symbol);
  }

  private expressionAt(uri: Uri, span: Span): ExpressionNode | undefined {
    const parsed = this.program.getBoundSourceFile(uri) && this.program.getParseResults(uri);
    if (!parsed) return undefined;
    // Pyright keeps a byte-order mark in its text, and we do not.
    const { start, end } = shift(span, parsed.text.startsWith('\ufeff') ? 1 : 0);
    let node: ParseNode | undefined = findNodeByOffset(parsed.parserOutput.parseTree, start + 1);
    // Pyright's node may lack the parentheses around an expression, which our span has.
    const isTooSmall = (each: ParseNode): boolean =>
      !isExpressionNode(each) ||
      /[^\s(]/.test(parsed.text.slice(start, each.start)) ||
      /[^\s)]/.test(parsed.text.slice(each.start + each.length, end));
    while (node && isTooSmall(node)) node = node.parent;
    return node && isExpressionNode(node) ? node : undefined;
  }
}

function moduleUri(templatePath: string, purpose: Purpose): Uri {
  return uriOf(`${templatePath}.${purpose}-types.py`);
}
