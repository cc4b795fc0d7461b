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

/** What the files with one extension in a folder are, where they show it. */
interface Company {
  readonly hasMako: boolean;
  readonly hasForeign: boolean;
}

/** Tells from a file's text and its surroundings whether it is a template, and in which language. */
export class Recognizer {
  private readonly languages = new Map<string, Language | undefined>();
  private readonly companies = new Map<string, Company>();

  constructor(
    private readonly tree: FileTree,
    private readonly stated: StatedOptions,
    private readonly discovery: Discovery,
    private readonly lookupConfigs: LookupConfigs,
    private readonly sniffer: Sniffer,
  ) {}

  /** `chosen` is the language that an editor has opened the file in. */
  languageOf(path: string, chosen?: Language): Language | undefined {
    // For one of our extensions, an editor's default is no choice.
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
    this.companies.clear();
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
    const { lookup, hold } = config;
    const isPlim =
      lookup?.language === 'plim' && (lookup.extensions?.includes(extensionOf(path)) ?? true);
    // Plim's users borrow the extension of Slim, Ruby's language, for its highlighting.
    if (isSlim) return isPlim && (hold !== 'project' || lookup.extensions) ? 'plim' : undefined;
    if (extensionOf(path) === '.mak' && !this.isMakTemplate(path, config)) return undefined;
    if (named) {
      return isPlim && hold !== 'project' && this.sniffer.traits(path).looksLikePlim
        ? 'plim'
        : named;
    }
    if (lookup && hold === 'file') return lookup.language;

    const isRegistered = lookup?.extensions?.includes(extensionOf(path)) ?? false;
    const isHoused = this.isHoused(path, config);
    if (kindOf(path) === 'source' && !isHoused && !isRegistered) return undefined;
    const traits = this.sniffer.traits(path);
    if (traits.isMako) return 'mako';
    if (traits.isForeign || traits.asMakefile === 'certain') return undefined;
    const isPlimPage = traits.looksLikePlim && kindOf(path) === 'page';
    if (isPlim && isPlimPage) return 'plim';
    if (traits.hasBraces && !traits.hasExpressions && !isRegistered) return undefined;
    if (
      lookup &&
      isRegistered &&
      (isHoused || kindOf(path) === 'unknown' || traits.hasExpressions)
    ) {
      return lookup.language;
    }
    if (kindOf(path) === 'source' || !this.isVouchedFor(path, config, isHoused)) return undefined;
    return isPlim && !this.companyOf(path).hasMako ? 'plim' : 'mako';
  }

  /** `.mak` is also Make's extension, so it takes evidence. No place speaks for a Makefile. */
  private isMakTemplate(path: string, config: LookupConfig): boolean {
    const { isMako, asMakefile, hasExpressions } = this.sniffer.traits(path);
    if (isMako || asMakefile === 'markup' || config.hold === 'file') return true;
    if (asMakefile !== 'certain' && this.isHoused(path, config)) return true;
    if (asMakefile === 'invalid') {
      const isInRoot = config.statedRoots.some((root) => isInside(root, path));
      if (hasExpressions || isInRoot || this.companyOf(path).hasMako) return true;
    }
    const setup = this.discovery.setupOf(path);
    // Another engine may render a Makefile.
    const usesMako = setup.lookups().length > 0 || setup.codebase.sources(IMPORTS_MAKO).length > 0;
    return (usesMako || asMakefile !== 'certain') && setup.rendersMakFile(path);
  }

  private isHoused(path: string, config: LookupConfig): boolean {
    return config.isInTemplateRoot || this.templateFolderOf(path) !== undefined;
  }

  /** For a file that shows no language: whether the place that it is in speaks for it. */
  private isVouchedFor(path: string, config: LookupConfig, isHoused: boolean): boolean {
    const { hasExpressions } = this.sniffer.traits(path);
    if (!hasExpressions && !isHoused) return false;
    const { hasMako, hasForeign } = this.companyOf(path);
    const takesAnyPage = config.isInTemplateRoot && !config.lookup?.extensions;
    if (hasMako || (takesAnyPage && kindOf(path) === 'page')) return hasExpressions || !hasForeign;
    if (!hasExpressions) return false;
    const { codebase } = this.discovery.setupOf(path);
    const isNamedAsOne = TEMPLATE_EXTENSION.test(extensionOf(path));
    return takesAnyPage || (isNamedAsOne && codebase.sources(IMPORTS_MAKO).length > 0);
  }

  /** The files like this one in its folder, and in those above it within a folder of templates. */
  private companyOf(path: string): Company {
    const top = this.templateFolderOf(path) ?? parentOf(path);
    const companies = ancestorsOf(path)
      .filter((folder) => isInside(top, folder) && !this.tree.isShared(folder))
      .map((folder) => this.companyIn(folder, extensionOf(path)));
    return (
      companies.find((each) => each.hasMako || each.hasForeign) ?? {
        hasMako: false,
        hasForeign: false,
      }
    );
  }

  private companyIn(folder: string, extension: string): Company {
    return remember(this.companies, `${folder}\0${extension}`, () => {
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
