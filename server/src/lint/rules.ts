import { compilerRule } from './compile-problems';
import type { Rule } from './rule';

export const RULES: readonly Rule[] = [
  compilerRule('mako-syntax', 'Mako refuses to compile the template.'),
  compilerRule('plim-syntax', 'Plim refuses the template, or writes Mako that does not compile.'),
  compilerRule('python-syntax', 'The Python in a template has a syntax error.'),
  compilerRule('encoding', 'Mako cannot decode the file.'),
  compilerRule('too-large', 'The template is past a limit on size or nesting.'),
  compilerRule('reserved-name', 'A name that Mako keeps for itself is assigned or passed.'),
];

export const RULE_CODES: readonly string[] = RULES.map(({ code }) => code);
