/** VS Code's language services. Each loads on first use. */
import type * as Emmet from '@vscode/emmet-helper';
import type * as Css from 'vscode-css-languageservice';
import type * as Html from 'vscode-html-languageservice';
import type { MarkupKind } from 'vscode-languageserver';
import { once, remember } from '../../util/memo';

export type StyleLanguage = 'css' | 'scss';

export const htmlLibrary = once(() => require('vscode-html-languageservice') as typeof Html);
export const emmetLibrary = once(() => require('@vscode/emmet-helper') as typeof Emmet);
const cssLibrary = once(() => require('vscode-css-languageservice') as typeof Css);

const htmlServices = new Map<string, Html.LanguageService>();
const styleServices = new Map<string, Css.LanguageService>();

export function htmlService(format: MarkupKind = 'plaintext'): Html.LanguageService {
  return remember(htmlServices, format, () => htmlLibrary().getLanguageService(optionsFor(format)));
}

export function styleService(
  language: StyleLanguage,
  format: MarkupKind = 'plaintext',
): Css.LanguageService {
  return remember(styleServices, `${language} ${format}`, () => {
    const { getCSSLanguageService, getSCSSLanguageService } = cssLibrary();
    return (language === 'css' ? getCSSLanguageService : getSCSSLanguageService)(
      optionsFor(format),
    );
  });
}

function optionsFor(format: MarkupKind): Pick<Html.LanguageServiceOptions, 'clientCapabilities'> {
  const textDocument = {
    completion: { completionItem: { documentationFormat: [format] } },
    hover: { contentFormat: [format] },
  };
  return { clientCapabilities: { textDocument } };
}
