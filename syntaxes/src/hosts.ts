/** The languages other than HTML that a template may print. Each becomes a language `mako-<id>`. */
import { include, type Rule } from './rules';
import { yaml } from './yaml';

export interface Host {
  /** VS Code's id for the language. */
  id: string;
  name: string;
  /** The scope of its grammar; for plain text, a scope that no grammar has. */
  scope: string;
  /** The rules that highlight the language, where including its grammar is not enough. */
  rules?: Rule[];
  /** File extensions without the dot, separated by spaces. */
  extensions: string;
  /** Its files are mostly sentences, so the editor should not suggest words while one types. */
  isProse?: true;
}

/** After `def ${name}()`, Python's grammar is not in a def and would mark the arrow as a mistake. */
const PYTHON = [{ match: '->' }, ...include('source.python')];

/** VS Code has no built-in grammar for TOML, so INI's serves until one is installed. */
const TOML = include('source.toml', 'source.ini');

export const HOSTS: Host[] = [
  { id: 'c', name: 'C', scope: 'source.c', extensions: 'c h' },
  { id: 'cpp', name: 'C++', scope: 'source.cpp', extensions: 'cc cpp hpp' },
  { id: 'css', name: 'CSS', scope: 'source.css', extensions: 'css' },
  { id: 'go', name: 'Go', scope: 'source.go', extensions: 'go' },
  { id: 'ini', name: 'INI', scope: 'source.ini', extensions: 'ini cfg conf' },
  { id: 'java', name: 'Java', scope: 'source.java', extensions: 'java' },
  { id: 'javascript', name: 'JavaScript', scope: 'source.js', extensions: 'js' },
  { id: 'json', name: 'JSON', scope: 'source.json', extensions: 'json' },
  { id: 'latex', name: 'LaTeX', scope: 'text.tex.latex', extensions: 'tex', isProse: true },
  { id: 'less', name: 'Less', scope: 'source.css.less', extensions: 'less' },
  {
    id: 'markdown',
    name: 'Markdown',
    scope: 'text.html.markdown',
    extensions: 'md',
    isProse: true,
  },
  { id: 'python', name: 'Python', scope: 'source.python', rules: PYTHON, extensions: 'py' },
  {
    id: 'restructuredtext',
    name: 'reStructuredText',
    scope: 'source.rst',
    extensions: 'rst',
    isProse: true,
  },
  { id: 'rust', name: 'Rust', scope: 'source.rust', extensions: 'rs' },
  { id: 'scss', name: 'SCSS', scope: 'source.css.scss', extensions: 'scss' },
  { id: 'shellscript', name: 'Shell Script', scope: 'source.shell', extensions: 'sh' },
  { id: 'sql', name: 'SQL', scope: 'source.sql', extensions: 'sql' },
  { id: 'systemverilog', name: 'SystemVerilog', scope: 'source.systemverilog', extensions: 'sv v' },
  { id: 'text', name: 'Plain Text', scope: 'text.plain', extensions: 'txt', isProse: true },
  { id: 'toml', name: 'TOML', scope: 'source.toml', rules: TOML, extensions: 'toml' },
  { id: 'typescript', name: 'TypeScript', scope: 'source.ts', extensions: 'ts' },
  { id: 'xml', name: 'XML', scope: 'text.xml', extensions: 'xml svg', isProse: true },
  { id: 'yaml', name: 'YAML', scope: 'source.yaml', rules: yaml, extensions: 'yaml yml' },
];
