/** Templates that use each public name of `markupsafe`, `mako.filters` and `mako.runtime`. */
import type { Site } from './compare';

type Files = Site['files'];

const MODULE_CODE = `<%!
import io
from markupsafe import Markup as M, EscapeFormatter, escape, escape_silent, soft_str
from mako import filters as F, runtime as R
class Html:
    def __html__(self): return "<html>"
    def __str__(self): return "<str>"
    def __repr__(self): return "<repr>"
class Formats(Html):
    def __html_format__(self, spec): return "<spec>" + spec
class Number:
    def __html__(self): return 5
class Sly:
    def __str__(self): return M("<")
class Sub(M): pass
class Loud(M):
    @classmethod
    def escape(cls, value): return cls(str(value).upper())
%>`;

const lines = (text: string): string[] => text.trim().split('\n');

/** A template that prints the `repr` of a Python expression. */
export const evaluating = (code: string): Files => ({
  'main.mako': `${MODULE_CODE}<% value = (${code}) %>\${repr(value)}`,
});

const STRING_METHODS = lines(String.raw`
capitalize() title() lower() upper() swapcase() casefold() zfill(9) expandtabs() expandtabs(tabsize=2)
strip() strip("<\n") lstrip("<") rstrip(None) removeprefix("<") removesuffix("\n") translate({97:"<"})
split() split("<") split(sep="<",maxsplit=1) rsplit(None,1) splitlines() splitlines(keepends=True)
partition("<") rpartition("&") partition("?") partition("") encode() find("<") startswith("<")
replace("<",">") replace("a",1) replace("a",M("<"),1) replace("a","b",count=1) replace(1,"a")
center(12) center(12,"<") ljust(12,1) rjust(12,M("<")) unescape() striptags() __html__()
`).flatMap((line) => line.split(' ').map((call) => String.raw`M("<a\tB&amp;a\n").${call}`));

export const MARKUPSAFE = [
  ...STRING_METHODS,
  ...lines(String.raw`
M(), M(None), M(object="a"), M(Html()), M(Number()), M(b"a"), M(b"\xe9", "latin1"), M(b"\xe9", "ascii", "replace")
M(Html(), "ascii")
setattr(M(), "a", 1)
escape("<>&\"'é"), escape(M("<")), escape(Html()), escape(Number()), escape(None), escape(b"<"), escape(Sly())
escape(Html)
escape(s="a")
escape_silent(None), escape_silent(0), escape_silent("<"), soft_str(1), soft_str(M("<")), soft_str("<")
M("a<")[0], M("a<")[1:], list(M("a<")), M("<") * 2, 2 * M("<"), M("a") == "a", hash(M("a")) == hash("a")
M("a") * "a"
M("a")[1]
M("a") + "<", "<" + M("a"), M("a") + M("<"), M("a") + Html(), Html() + M("a")
M("a") + 1
1 + M("a")
M("<").join(["<", M("<"), Html(), 1]), M(",").join(iter("<>")), M(",").join([])
M(",").join(1)
str(M("<")), f"{M('<'):>3}", "%s" % M("<"), M("a").__html_format__("")
Sub.escape("<"), escape(Sub("<")), Sub("a") + "<", Sub("a").split(), Sub("a").upper(), Sub("%s") % 1, Sub("{}").format(1)
Loud("a") + "b", Loud("%s") % "b", Loud("{}").format("b"), Loud(",").join("ab"), Loud("a").replace("a", "b")
M("%s %r %a") % (Html(), Html(), "é<"), M("%r") % M("<"), M("%5s|%-5s|%.2s") % ("<", "<", "<")
M("%d %i %03d %ld") % ("3", 2.5, True, 1), M("%.2f %e %G") % ("3", 1, 2), M("100%%") % ()
M("%(a)s %(a)r %(b(c))d") % {"a": "<", "b(c)": 1}, M("%s %(a)s") % {"a": "<"}
M("%s") % {"a": "<"}, M("%s") % [1, "<"], M("%s") % b"<", M("%s") % None, M("a") % [1], M("a") % {}
M("{}{!s}{!r}{!s}").format(Html(), Html(), M("<"), M("<")), M("{:>5}{:{}}{{}}").format("<", "a", 4)
M("{}{:x}").format(Formats(), Formats()), M("{0[a]}{1.real}{k}").format({"a": "<"}, 2, k="<")
M("{self}").format(self="<")
M("{a}").format_map({"a": "<"})
M("{:>5}").format(Html())
M("{:>5}").format(M("<"))
M("{:{}}").format("a", "<4")
M("{}").format()
M("{a}").format_map({})
M("{}").format_map({})
EscapeFormatter(escape).format("<{}{}", "<", Html())
M("a &nbsp; b&#10;&apos;&amp").striptags(), M("&lt;&#x4A;&nope;&amp").unescape()
`),
  ...[
    ...['"%x" % 255', '"%c" % 60', '"%*d" % (3, 1)', '"%d" % "x"', '"%d" % None', '"%y" % 1'],
    ...['"a" % 1', '"a" % "x"', '"%s" % ()', '"%s" % (1, 2)', '"%" % 1', '"%(a" % {}', '"%5%" % 1'],
    ...['"%(a)s" % {}', '"%(a)s" % 1', '"%(a)s" % "a"', '"%(a)s" % (1,)', '"%(a)s%s" % {"a": 1}'],
  ].map((code) => code.replace(/^"[^"]*"/, 'M($&)')),
].map(evaluating);

export const FILTERS = [
  ...['xml_escape', 'html_escape', 'url_escape', 'trim', 'decode.utf8', 'decode.nope']
    .concat('html_entities_escape', 'html_entities_unescape')
    .flatMap((filter) =>
      [
        String.raw`" <a>&\"'/é€☃~*\n"`,
        'M(" <&lt;")',
        'M("a")',
        '""',
        'b" <"',
        '1',
        'None',
        'Html()',
      ]
        .concat('bytearray(b"a")')
        .map((value) => `F.${filter}(${value})`),
    ),
  ...lines(String.raw`
F.xml_escapes == dict(zip("&<>\"'", ["&amp;", "&lt;", "&gt;", "&#34;", "&#39;"]))
F.html_entities_unescape("&amp;lt; &amp &apos; &frac12; &a; &a.b; &:a; &.a; &-a; &1a; &_a; &é; &aé; &²a; &; &&lt;")
F.html_entities_unescape("&#x4a; &#x4A; &#X4a; &#0; &#128; &#; &#x; &#١; &#x١; &#²; &#-1; &# 1; &#1_0;")
F.html_entities_unescape("&#1114112;")
F.decode.utf8(b"\xff")
"<€☃é😀".encode("ascii", "htmlentityreplace"), "€é".encode("latin1", "htmlentityreplace")
b"\xff".decode("ascii", "htmlentityreplace")
F.htmlentityreplace_errors(UnicodeEncodeError("ascii", "a<\"é'", 0, 5, ""))
`),
].map(evaluating);

export const CONTEXT = [
  ...lines(`
R.STOP_RENDERING, bool(R.UNDEFINED), bool(R.Undefined()), R.Undefined() is UNDEFINED, isinstance(UNDEFINED, R.Undefined)
str(UNDEFINED)
context.keys(), context.kwargs, context.kwargs is context.kwargs, context.namespaces
context["a"], context["len"], context.get("a"), context.get("len"), context.get("nope"), context.get("nope", default=2)
context["nope"]
"a" in context
sorted(dict(context)), context.lookup.has_template("main.mako")
context.write("a"), context.writer()("b"), context.write(string="c")
context.write(1)
capture(context.write, "a"), capture(lambda: 1), capture(context.writer(), "b"), R.capture(context, context.write, string="c")
capture(lambda: context.write(capture(context.write, "a") * 2))
capture(1)
caller, bool(caller), len(caller), caller is context.caller_stack, caller.nextcaller
caller.body
context.push_caller("a"), bool(caller), caller.upper(), context.pop_caller(), bool(caller)
R.supports_caller(lambda context, k: (len(context["caller"]), k))(context, k=1)
bool(R.CallerStack())
R.CallerStack().body
(c := R.Context(out := io.StringIO(), k=1)).keys(), c.kwargs, c.get("k"), c.write("a"), out.getvalue()
R.Context(io.StringIO())["nope"]
R.Context(io.StringIO()).lookup
R.capture(c := R.Context(io.StringIO()), c.write, "a")
`).map(evaluating),
  ...[
    '<% v = 1 %><%def name="f()">${context.keys()}${context.kwargs}</%def>${f()}${self.f()}',
    '<%def name="f()">a${1 / 0}</%def>\n% try:\n${capture(f)}\n% except Exception:\nb\n% endtry\n',
    '<%def name="f()">${caller.nextcaller}${g()}${caller.body()}</%def><%def name="g()">${bool(caller)}</%def><%self:f>b</%self:f>',
    '<%def name="f()">${[caller.name, caller.uri, caller.template, list(caller.callables)]}</%def><%self:f/>',
    '<%! f = runtime.supports_caller(lambda context: context["caller"].body()) %><%call expr="f(context)">b</%call>',
    '<%! import io %><%def name="f(k)" filter="trim"> ${k}${z} </%def><% out = io.StringIO(); self.template.get_def("f").render_context(runtime.Context(out, z=2), 1) %>[${out.getvalue()}]',
  ].map((text) => ({ 'main.mako': text })),
];

export const LOOPS = [
  ...lines(`
[(x, l.index, l.reverse_index, l.first, l.last, l.even, l.odd, l.cycle(1, 2), l.parent) for l in [R.LoopContext("abc")] for x in l]
len(R.LoopContext("ab")), bool(R.LoopContext([])), R.LoopContext([]).last, R.LoopContext(1).first, bool(R.LoopStack())
R.LoopContext("a").cycle()
R.LoopContext(iter("a")).last
R.LoopContext(iter("a")).reverse_index
list(R.LoopContext(1))
R.LoopStack().index
`).map(evaluating),
  ...[
    '% for i in "ab":\n% for k in "cd":\n${loop.parent.index}${loop.index}${loop.parent.parent}\n% endfor\n${loop.index}\n% endfor',
    '% for i in "ab":\n<% kept = loop %>\n% endfor\n${kept.index}${kept.last}',
    '<% xs = [1] %>\n% for i in xs:\n${loop.last}<% i < 3 and xs.append(i + 1) %>${loop.last}\n% endfor',
    '% for i in "ab":\n% try:\n% for k in "c":\n${loop.index / 0}\n% endfor\n% except Exception:\n${loop.index}\n% endtry\n% endfor',
    '% for i in "abc":\n${loop.index}<% loop.index += 2 %>\n% endfor',
    '% for i in "a":\n${loop.index}\n% endfor\n${loop.first}',
  ].map((text) => ({ 'main.mako': text })),
];

const SEEN = '${context.keys()}${self.name}${local.name}';
const OTHER_FILES: Files = {
  'base.mako': `<%! x = y = "base" %><%namespace name="shared" inheritable="True"><%def name="f()">${SEEN}\${context["local"].name}</%def></%namespace><%def name="b()">${SEEN}</%def>${SEEN}\${next.body()}`,
  'middle.mako': `<%inherit file="/base.mako"/>${SEEN}\${parent.name}\${next.name}\${next.body()}`,
  'sub/library.mako': `<%inherit file="/base.mako"/><%! y = "library" %><%def name="f()">${SEEN}</%def><%def name="i()">file</%def>`,
  'sub/part.mako': `<%page args="a=0, z=0"/>sub\${a}\${z}${SEEN}`,
  'part.mako': `<%page args="a=0, z=0"/>root\${a}\${z}${SEEN}`,
  'sub/plain.mako': '<%namespace name="p"/>${p.include_file("part.mako")}',
};
const INLINE = '<%def name="i()">inline</%def>';
const DECLARATIONS = `<%inherit file="/middle.mako"/><%namespace name="t" file="/sub/library.mako">${INLINE}</%namespace><%namespace name="m" module="string"/><%namespace name="p">${INLINE}</%namespace>`;

const MEMBERS = lines(`
name uri template.uri inherits.name module.__name__ callables.keys() context.keys() cache.get("k")
get_cached("k") attr.x attr.y attr.digits attr.nope f() i() b() nope digits capwords.func.__name__
get_template("part.mako").uri get_template("nope") include_file("part.mako",z=2) include_file("nope")
get_namespace("/sub/library.mako").f() get_namespace("part.mako").name get_namespace("/part.mako").body()
get_namespace("nope") filename.__class__.__mro__[-1] shared.f()
`).flatMap((line) => line.split(' '));

export const NAMESPACES = [
  ...[
    ...['t', 'm', 'p', 'self', 'parent'].flatMap((name) => MEMBERS.map((use) => `${name}.${use}`)),
    ...lines(`
t.f is t.f, t.context["self"] is t, t.inherits.context["next"] is t, self.inherits is parent, local is self
t.get_namespace("part.mako") is t.get_namespace("part.mako"), t.get_namespace("/part.mako") is m.get_namespace("/part.mako")
setattr(parent, "k", 1), self.k, hasattr(self, "nope"), getattr(t, "nope", 2), m.callables
setattr(self.attr, "x", 1), self.attr.x, parent.attr.x, self.attr is self.attr
isinstance(t, runtime.TemplateNamespace), isinstance(m, runtime.ModuleNamespace), type(p) is runtime.Namespace, isinstance(t, runtime.Namespace)
m.filename.endswith(("string.py", "__init__.py")), p.filename, p.module
`),
  ].map((code) => `${DECLARATIONS}\${repr((${code}))}`),
  `<%namespace name="t" file="/sub/library.mako" import="*">${INLINE}</%namespace>\${f()}\${i()}\${b is UNDEFINED}\${body is UNDEFINED}`,
  `<%namespace name="t" file="/sub/library.mako" import="b, i">${INLINE}</%namespace>\${b()}\${i()}`,
  '<%namespace module="string" import="*"/>${[x is UNDEFINED for x in (capwords, digits, Template, _sentinel_dict)]}',
  '<%namespace module="operator" import="*"/>${getitem("a")}${_abs is UNDEFINED}',
  '<%namespace name="p"><%def name="cache()">def</%def></%namespace>${p.cache()}',
  '<%include file="sub/plain.mako"/>',
  '<%inherit file="/main.mako"/>',
  '<%inherit file="${None}"/>${context.keys()}',
].map((text) => ({ ...OTHER_FILES, 'main.mako': text }));
