/**
 * Turns the arguments of a `TemplateLookup(…)` or `Template(…)` in Python code into our options.
 */
import type { ConfigurationOptions } from '../../project/configuration/keys';
import { canonicalCodecName } from '../../project/encoding/codec-names';
import type { Lookup } from '../../project/python-side';
import type { Language } from '../../project/settings';
import { itemsOf } from '../python/collections';
import type { ScopedNode } from '../python/file';
import { follow } from '../python/names';
import { booleanOf, stringOf, stringsOf } from '../python/strings';
import { preprocessing } from './plim';

/** Gives the expression for one of `TemplateLookup`'s parameters, by Mako's name for it. */
export type Arguments = (parameter: string) => ScopedNode | undefined;

/** The language and options that the arguments of a `TemplateLookup` or a `Template` choose. */
export function readArguments(
  argument: Arguments,
  defaults: ConfigurationOptions = {},
): Pick<Lookup, 'language' | 'options'> {
  const { language, preprocessor } = preprocessing(argument('preprocessor'));
  const filters = argument('default_filters');
  const options = {
    // To Mako, `None` means its default, while an empty list means no filter.
    defaultFilters: booleanOf(filters) === false ? undefined : stringsOf(filters),
    bufferFilters: stringsOf(argument('buffer_filters')),
    imports: stringsOf(argument('imports')),
    strictUndefined: booleanOf(argument('strict_undefined')),
    enableLoop: booleanOf(argument('enable_loop')),
    inputEncoding: validEncoding(stringOf(argument('input_encoding'))),
    outputEncoding: validEncoding(stringOf(argument('output_encoding'))),
    encodingErrors: stringOf(argument('encoding_errors')),
    preprocessor,
    rules: downgradedRules(argument, language),
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { language, options: { ...defaults, ...Object.fromEntries(given) } };
}

/**
 * Turns errors into warnings where an argument that we cannot evaluate may make the template valid.
 */
function downgradedRules(argument: Arguments, language: Language): ConfigurationOptions['rules'] {
  const isUnknown = (name: string): boolean => {
    const value = argument(name);
    return !!value && booleanOf(value) === undefined && stringOf(value) === undefined;
  };
  const given = argument('preprocessor');
  const isOwnCode = (site: ScopedNode) => ['function', 'lambda'].includes(follow(site).node.kind);
  const rewritesText =
    isUnknown('lexer_cls') || (language === 'mako' && !!given && itemsOf(given).some(isOwnCode));
  const codes = [
    ...(isUnknown('input_encoding') ? ['encoding'] : []),
    ...(isUnknown('enable_loop')
      ? ['reserved-name', 'loop-outside-for', 'unknown-loop-member']
      : []),
    ...(rewritesText ? ['mako-syntax', 'python-syntax'] : []),
  ];
  return codes.length > 0 ? Object.fromEntries(codes.map((code) => [code, 'warning'])) : undefined;
}

export function validEncoding(name: string | undefined): string | undefined {
  return name && canonicalCodecName(name) ? name : undefined;
}
