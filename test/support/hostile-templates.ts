/** Templates in the shapes that make careless code take quadratic time or run out of stack. */
import type { Language } from '../../server/src/project/settings';
import type { Files } from './fixture';

export interface HostileProject {
  readonly shape: string;
  readonly language: Language;
  /** The template to ask about. Its text is `files[name]`. */
  readonly name: string;
  readonly files: Files;
}

type Shape = (count: number) => string | [page: string, others: Files];

function times(count: number, piece: (n: number) => string): string {
  return Array.from({ length: count }, (_, n) => piece(n)).join('');
}

function junk(count: number): string {
  const alphabet = '\0\x01\x1b\x7f\r\n\t \ufffd\u2028<>%${}#"\'`\\-=|:(a';
  return times(count * 20, (n) =>
    alphabet.charAt((Math.imul(n, n + 40503) >>> 7) % alphabet.length),
  );
}

/** `t0` inherits from `t1` and so on. The last closes a cycle, or does not. */
function chain(count: number, isCycle: boolean): Files {
  const length = Math.ceil(count / 10);
  const link = (n: number) => `<%inherit file="t${n % length}.mako"/>`;
  const layout = (n: number) =>
    `${n + 1 < length || isCycle ? link(n + 1) : ''}<%block name="title">\${self.f${n}()}</%block>` +
    `<%def name="f${n}()"/>\${next.body()}`;
  return Object.fromEntries(Array.from({ length }, (_, n) => [`t${n}.mako`, layout(n)]));
}

const library = (count: number) => ({
  'lib.mako': times(count, (n) => `<%def name="f${n}(a)">\${a}</%def>\n`),
});

const MAKO: Record<string, Shape> = {
  'one huge line': (count) =>
    times(count, (n) => `<b class="c" style="color: red">\${v${n % 9}}</b>`),
  'many includes of a large file': (count) => [
    '<%include file="lib.mako"/>\n'.repeat(count),
    library(count),
  ],
  'many defs that take content': (count) =>
    times(count, (n) => `<%def name="f${n}()">\${caller.body()}</%def><%self:f${n}/>\n`),
  'one huge word': (count) => `\${${'a'.repeat(count * 20)}} ${'a'.repeat(count * 20)}`,
  'blank space': (count) =>
    `${' '.repeat(count * 20)}\${a${' '.repeat(count * 20)}}${'\n'.repeat(count * 20)}x`,
  'unclosed expressions': (count) => '${a '.repeat(count) + '${a\n'.repeat(count),
  'unclosed code': (count) => '<% a '.repeat(count) + '<% a\n'.repeat(count),
  'unclosed tags': (count) => '<%def name="f()">\n'.repeat(count) + '<%def name="'.repeat(count),
  'unclosed quotes': (count) => `\${"a}\n\${'''a}\n<a b="`.repeat(count),
  'unclosed comments': (count) => '<%doc><%text><!-- <style>\n'.repeat(count),
  'unclosed elements': (count) => '<div>\n'.repeat(count) + '</p>\n'.repeat(count),
  'unclosed control lines': (count) => '% if a:\n'.repeat(count) + '% endfor\n'.repeat(count),
  'deep brackets': (count) => `\${${'('.repeat(count)}a${')'.repeat(count)}}`,
  'long chains of operators': (count) =>
    `\${a${'.b'.repeat(count)}}\${a${' + a'.repeat(count)}}\${a${'()'.repeat(count)}}`,
  'a long chain of filters': (count) => `\${a | ${'trim, '.repeat(count)}h}`,
  'a long chain of branches': (count) =>
    `% if a:\n${times(count, (n) => `% elif a == ${n}:\n\${b}\n`)}% endif\n`,
  'long Python': (count) => `<%\nv0 = 1\n${times(count, (n) => `v${n + 1} = v${n}\n`)}%>\${v1}`,
  'long Python with mistakes': (count) => `<%\n${'print "a"\nb = = 1\n'.repeat(count)}%>`,
  'many imports': (count) => times(count, (n) => `<%! import m${n} %>\n`),
  'many defs': (count) => times(count, (n) => `<%def name="f${n}(a)">\${f${n + 1}(a)}</%def>\n`),
  'many defs of one name': (count) => '<%def name="f(a)">${f(a)}</%def>\n'.repeat(count),
  'many blocks': (count) => [
    `<%inherit file="base.mako"/>\n${times(count, (n) => `<%block name="b${n}">\${parent.b${n}()}</%block>\n`)}`,
    { 'base.mako': times(count, (n) => `<%block name="b${n}"/>\n`) },
  ],
  'many parameters': (count) =>
    `<%def name="f(${times(count, (n) => `p${n}, `)})"/>\${f(${times(count, (n) => `p${n}=1, `)})}`,
  'many variables': (count) => times(count, (n) => `\${variable${n}}\n`),
  'many assignments to one name': (count) => '<% a = a + 1 %>${a}\n'.repeat(count),
  'many loops': (count) => '% for a in b:\n${loop.index} ${a}\n% endfor\n'.repeat(count),
  'many calls': (count) => [
    `<%namespace name="ui" file="lib.mako" import="*"/>\n${times(count, (n) => `\${ui.f${n}(1)}\${f${n}(1)}<%ui:f${n} a="1"/>\n`)}`,
    library(count),
  ],
  'many namespaces': (count) => [
    times(
      count,
      (n) => `<%namespace name="n${n}" file="lib.mako" import="*"/>\${n${n}.f0(v${n})}\n`,
    ),
    library(1),
  ],
  'many missing defs': (count) => [
    `<%namespace name="ui" file="lib.mako"/>\n${times(count, (n) => `\${ui.gone${n}()}\${self.lost${n}()}\n`)}`,
    library(count),
  ],
  'many wrong arguments': (count) =>
    `<%def name="f(${times(count, (n) => `p${n}, `)})"/>\${f(${times(count, (n) => `q${n}=1, `)})}`,
  'many missing templates': (count) => times(count, (n) => `<%include file="gone${n}.mako"/>\n`),
  'many silenced mistakes': (count) => '## mako-plim: ignore\n${self.nope(loop)}\n'.repeat(count),
  'a long style sheet': (count) =>
    `<style>\n${'a { color: #fff; top: ${a} }\n'.repeat(count)}</style>`,
  'binary junk': junk,
  'a long inheritance chain': (count) => [
    '<%inherit file="t0.mako"/>${self.f1()}<%block name="title"/>',
    chain(count, false),
  ],
  'a long inheritance cycle': (count) => [
    '<%inherit file="t0.mako"/>${self.f1()}<%block name="title"/>',
    chain(count, true),
  ],
};

const PLIM: Record<string, Shape> = {
  'one huge line': (count) => `p ${times(count, (n) => `\`b.c \${v${n % 9}}\` `)}`,
  'one huge word': (count) => `p.${'a'.repeat(count * 20)} = ${'a'.repeat(count * 20)}`,
  'blank space': (count) =>
    `p\n${' '.repeat(count * 20)}b${' '.repeat(count * 20)}c${'\n'.repeat(count * 20)}p = a`,
  'too many lines': () => 'p = a\n'.repeat(300_000),
  'many attributes': (count) => `p${times(count, (n) => ` a${n}=v${n}`)}`,
  'unclosed expressions': (count) => `p ${'${a '.repeat(count)}\n${'p ${a\n'.repeat(count)}`,
  'unclosed code': (count) => '| <% a\n'.repeat(count),
  'unclosed quotes': (count) => `a href="b\np = 'c\n`.repeat(count),
  'unclosed backticks': (count) => `${'p `b\n'.repeat(count)}p ${'`b '.repeat(count)}`,
  'unclosed brackets': (count) => 'p(a=1\np = f(\n'.repeat(count),
  'deep indentation': (count) =>
    times(Math.ceil(count / 10), (n) => `${' '.repeat(n)}${n % 3 ? 'p' : '-if a'}\n`),
  'mixed indentation': (count) => 'p\n\tb\n  i some text\n'.repeat(count),
  'a long chain of branches': (count) =>
    `-if a\n  p\n${times(count, (n) => `-elif a == ${n}\n  p = b\n`)}`,
  'long Python': (count) => `-py\n  v0 = 1\n${times(count, (n) => `  v${n + 1} = v${n}\n`)}p = v1`,
  'long text': (count) =>
    `-md\n${'  *a* ${b}\n'.repeat(count)}p\n  | a\n${'    ${b} c\n'.repeat(count)}`,
  'many defs': (count) => times(count, (n) => `-def f${n}(a)\n  p = f${n + 1}(a)\n`),
  'many variables': (count) => times(count, (n) => `p.c style="color: red" = variable${n}\n`),
  'many calls': (count) => [
    `-namespace name="ui" lib.mako\n${times(count, (n) => `= ui.f${n}(1)\n`)}`,
    library(count),
  ],
  'many namespaces': (count) => [
    times(count, (n) => `-namespace name="n${n}" lib.mako\n= n${n}.f0(1)\n`),
    library(1),
  ],
  'binary junk': junk,
  'a long inheritance cycle': (count) => [
    '-inherit t0.mako\n= self.f1()\n-block title\n',
    chain(count, true),
  ],
};

/** Each has `count` of its piece, give or take a constant factor. */
export function hostileProjects(count: number): HostileProject[] {
  const inLanguage = (language: Language, shapes: Record<string, Shape>) =>
    Object.entries(shapes).map(([shape, make]) => {
      const made = make(count);
      const [page, others] = typeof made === 'string' ? [made, {}] : made;
      const name = `page.${language}`;
      return { shape, language, name, files: { ...others, [name]: page } };
    });
  return [...inLanguage('mako', MAKO), ...inLanguage('plim', PLIM)];
}
