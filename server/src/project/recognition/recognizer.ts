import { remember } from '../../util/memo';
import { ancestorsOf, extensionOf, isInside, parentOf } from '../../util/paths';
import type { StatedOptions } from '../configuration/stated';
import type { FileTree } from '../index/file-tree';
import { isTemplateFolder, kindOf, languageByExtension } from '../languages';
import type { LookupConfig, LookupConfigs } from '../lookup/lookup-config';
import type { Discovery } from '../python-side';
import type { Language } from '../settings';
import type { Sniffer } from './sniffer';

const IMPORTS_MAKO = /\b(from|import) mako\b/;
const TEMPLATE_EXTENSION = /^\.(tpl|tmpl|templ|template)$/;

/**
 * Whether any file with a given extension in a folder is clearly Mako, or clearly another template
 * language.
 */
interface Siblings {
  readonly hasMako: boolean;
  readonly hasForeign: boolean;
}

/** Tells from a file's text and its surroundings whether it is a template, and in which language. */
export class Recognizer {
  private readonly languages = new Map<string, Language | undefined>();
  private readonly siblings = new Map<string, Siblings>();

  constructor(
    private readonly tree: FileTree,
    private readonly stated: StatedOptions,
    private readonly discovery: Discovery,
    private readonly lookupConfigs: LookupConfigs,
    private readonly sniffer: Sniffer,
  ) {}

  /** `chosen` is the language that an editor has opened the file in. */
  languageOf(path: string, chosen?: Language): Language | undefined {
    // An editor opens our extensions in their usual language by default, so only another language
    // is the user's choice.
    if (chosen && chosen !== languageByExtension(path)) return this.statedFor(path) ?? chosen;
    const found = remember(
      this.languages,
      path,
      () => this.statedFor(path) ?? this.recognize(path),
    );
    if (found || !chosen) return found;
    // Some editors open every `.mak` as Mako, and a fix on saving would then damage a Makefile.
    return this.sniffer.traits(path).asMakefile === 'certain' ? undefined : chosen;
  }

  clear(): void {
    this.languages.clear();
    this.siblings.clear();
  }

  private statedFor(path: string): Language | undefined {
    if (this.stated.matches('plim', path)) return 'plim';
    return this.stated.matches('mako', path) ? 'mako' : undefined;
  }

  private recognize(path: string): Language | undefined {
    const named = languageByExtension(path);
    if (named === 'plim') return named;
    const isSlim = extensionOf(path) === '.slim';
    if (!named && !isSlim && kindOf(path) === 'never') return undefined;

    const config = this.lookupConfigs.of(path);
    const { lookup, matchedBy } = config;
    const isPlim =
      lookup?.language === 'plim' && (lookup.extensions?.includes(extensionOf(path)) ?? true);
    // Plim's users borrow the extension of Slim, Ruby's language, for its highlighting.
    if (isSlim)
      return isPlim && (matchedBy !== 'project' || lookup.extensions) ? 'plim' : undefined;
    if (extensionOf(path) === '.mak' && !this.isMakTemplate(path, config)) return undefined;
    if (named) {
      return isPlim && matchedBy !== 'project' && this.sniffer.traits(path).looksLikePlim
        ? 'plim'
        : named;
    }
    if (lookup && matchedBy === 'file') return lookup.language;

    const isRegistered = lookup?.extensions?.includes(extensionOf(path)) ?? false;
    const isAmongTemplates = this.isAmongTemplates(path, config);
    if (kindOf(path) === 'source' && !isAmongTemplates && !isRegistered) return undefined;
    const traits = this.sniffer.traits(path);
    if (traits.isMako) return 'mako';
    if (traits.isForeign || traits.asMakefile === 'certain') return undefined;
    const isPlimPage = traits.looksLikePlim && kindOf(path) === 'page';
    if (isPlim && isPlimPage) return 'plim';
    if (traits.hasBraces && !traits.hasExpressions && !isRegistered) return undefined;
    if (
      lookup &&
      isRegistered &&
      (isAmongTemplates || kindOf(path) === 'unknown' || traits.hasExpressions)
    ) {
      return lookup.language;
    }
    if (kindOf(path) === 'source' || !this.isImpliedByFolder(path, config, isAmongTemplates))
      return undefined;
    return isPlim && !this.siblingsOf(path).hasMako ? 'plim' : 'mako';
  }

  /**
   * `.mak` is also Make's extension, so a template needs evidence. A file that is clearly a
   * Makefile needs more than its folder.
   */
  private isMakTemplate(path: string, config: LookupConfig): boolean {
    const { isMako, asMakefile, hasExpressions } = this.sniffer.traits(path);
    if (isMako || asMakefile === 'markup' || config.matchedBy === 'file') return true;
    if (asMakefile !== 'certain' && this.isAmongTemplates(path, config)) return true;
    if (asMakefile === 'invalid') {
      const isInRoot = config.statedRoots.some((root) => isInside(root, path));
      if (hasExpressions || isInRoot || this.siblingsOf(path).hasMako) return true;
    }
    const setup = this.discovery.setupOf(path);
    // Another engine may render a Makefile.
    const usesMako = setup.lookups().length > 0 || setup.codebase.sources(IMPORTS_MAKO).length > 0;
    return (usesMako || asMakefile !== 'certain') && setup.rendersMakFile(path);
  }

  private isAmongTemplates(path: string, config: LookupConfig): boolean {
    return config.isInTemplateRoot || this.templateFolderOf(path) !== undefined;
  }

  /**
   * Whether a file whose text shows no language is a template, going by its folder and its
   * siblings.
   */
  private isImpliedByFolder(
    path: string,
    config: LookupConfig,
    isAmongTemplates: boolean,
  ): boolean {
    const { hasExpressions } = this.sniffer.traits(path);
    if (!hasExpressions && !isAmongTemplates) return false;
    const { hasMako, hasForeign } = this.siblingsOf(path);
    const takesAnyPage = config.isInTemplateRoot && !config.lookup?.extensions;
    if (hasMako || (takesAnyPage && kindOf(path) === 'page')) return hasExpressions || !hasForeign;
    if (!hasExpressions) return false;
    const { codebase } = this.discovery.setupOf(path);
    const isNamedAsOne = TEMPLATE_EXTENSION.test(extensionOf(path));
    return takesAnyPage || (isNamedAsOne && codebase.sources(IMPORTS_MAKO).length > 0);
  }

  /**
   * What the files with the same extension are, in this folder or else in those above it within a
   * folder of templates.
   */
  private siblingsOf(path: string): Siblings {
    const top = this.templateFolderOf(path) ?? parentOf(path);
    const byFolder = ancestorsOf(path)
      .filter((folder) => isInside(top, folder) && !this.tree.isShared(folder))
      .map((folder) => this.siblingsIn(folder, extensionOf(path)));
    return (
      byFolder.find((each) => each.hasMako || each.hasForeign) ?? {
        hasMako: false,
        hasForeign: false,
      }
    );
  }

  private siblingsIn(folder: string, extension: string): Siblings {
    return remember(this.siblings, `${folder}\0${extension}`, () => {
      const all = this.tree
        .filesIn(folder)
        .filter((path) => extensionOf(path) === extension)
        .map((path) => this.sniffer.traits(path));
      return { hasMako: all.some((t) => t.isMako), hasForeign: all.some((t) => t.isForeign) };
    });
  }

  private templateFolderOf(path: string): string | undefined {
    const root = this.discovery.rootOf(path);
    // A project that is itself named `mako` or `mail-templates` has documentation and code too.
    return ancestorsOf(path).findLast(
      (folder) => folder !== root && isInside(root, folder) && isTemplateFolder(folder),
    );
  }
}
