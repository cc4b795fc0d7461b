/** Templates that a generator is unlikely to hit on. The real Mako says what each should give. */

const SCOPING = [
  '${a}<% a = 1 %>',
  '<% [a for a in items] %>${a}',
  '${[a for a in items]}${a}',
  '<%\nclass K:\n    x = a\n%>${K.x}',
  '<% f = lambda: [a for k in items] %>${f()}',
  '<% f = lambda k=a: k %>${f()}',
  '<% v = 1 %><%def name="f()">${v}</%def>${f()}${self.f()}',
  '% for v in items:\n${f()}\n% endfor\n<%def name="f()">${v}</%def>',
  '<%def name="f(k=a)">${k}</%def>${f()}',
  '<%! k = 1 %><%namespace name="ns"><%def name="f()">${k}</%def></%namespace>${ns.f()}',
  '<%namespace name="ns"><%def name="f()">${c is UNDEFINED}</%def></%namespace>${ns.f()}',
  '<%namespace import="f"><%def name="f()">${a}</%def></%namespace>${f()}',
  '<%block name="top" args="a">${a}</%block>',
  '<%page args="a, **rest"/><%block name="top">x</%block>',
  '<%page args="a, z=1"/>${sorted(pageargs)}<%block name="top" args="z">${z}</%block>',
  '<% str = 1 %>${a}',
  '${filters is UNDEFINED}${a | h}',
  '${print}',
  '<% del a %>${b}',
  '<% n += 1 %>',
  '<%\ntry:\n    1 / 0\nexcept Exception as a:\n    pass\n%>${b}',
  '% if (v := n + 1) > 2:\n${v}\n% endif',
];

const SIGNATURES = [
  '<%def name="f(k, *, m)">${k}${m}</%def>${f(1, 2)}',
  '<%def name="f(k, /, m)">${m}</%def>${f(1)}',
  '<%def name="f(k: int = (1) + (2), m=(\'a\').upper(),)">${k}${m}</%def>${f()}',
  '<%def name="name()">def</%def>${name()}${self.name()}',
  '<%def name="f()" buffered="True">text<% return "early" %></%def>${f()}',
  '<%def name="f()" filter="h">text<% return "" %></%def>${f()}',
  '<%def name="f(k)" cached="True" cache_key="${k}">${k}</%def>${f(1)}${f(2)}${f(1)}',
  '<%page cached="True"/>${a}',
];

const CALLS = [
  '<%def name="f()">${caller.g()}</%def><%self:f><%self:f><%def name="g()">g</%def></%self:f></%self:f>',
  '<%def name="f(k)">${k}${caller.body()}</%def><%def name="g()">${bool(caller)}</%def><%call expr="f(g())">b</%call>',
  '<%def name="f(**k)">${k}</%def><%self:f a="${n}" b="x${a}" c=""/>',
  '% for i in items:\n<%call expr="str()">${loop.index}</%call>\n% endfor',
  '% for i in items:\n% endfor\n${loop.index}',
  '% for i in iter(items):\n${loop.last}\n% endfor',
  '% for i in items:\n% else:\n${loop.index}\n% endfor',
  '${self.template.get_def("f").render(k=1)}<%def name="f(k)">${k}</%def>${self.template.list_defs()}',
  '${local.uri} ${self.name} ${context.lookup.has_template("nope")} ${local.get_namespace("main.mako").name}',
];

const FILTERS = [
  '${1, 2}',
  '${}',
  '${n | n}',
  '${b"\\xe9" | n, decode.latin1}',
  '${a | h, h} ${a | h, x} ${a | h, trim, h} ${a | h, str, h} ${b | entity, u}',
  '${a | (lambda text: text)}',
  '<% pick = lambda: str.upper %>${a | pick().dropped[0]} ${a | (None or pick()).dropped}',
  '<% x = str.upper %>${a | x}',
  '<%! from mako import filters %>${filters.html_entities_unescape("&eacute;&#65;&#x42;&nope;")}',
  '${"€☃".encode("ascii", "htmlentityreplace")}',
];

const MARKUP = [
  'M("<a>") + "<" + M(">"), "<" + M("b"), M("<") * 2, M("<b>")[1:]',
  'M("%s %r %d %.1f") % ("<", "<", 1, 2), M("%(k)s") % {"k": "<"}, M("%s") % "<", M("%s") % ["<"]',
  'M("{} {k} {:>3}").format("<", 1, k=M("<")), M("{k}").format_map({"k": "&"})',
  'M(",").join(["<", M("<"), 1]), M("a<b").split("<"), M("a<b").partition("<"), M("a\\nb").splitlines()',
  'M("a<").replace("a", "<"), M(" <a ").strip(" <"), M("a").center(3, "."), M("<a").upper()',
  'M("<p>a <!-- <i> -->\\n &amp; b</p> <").striptags(), M("&lt;").unescape()',
  'escape(None), escape_silent(None), escape(M("<")), soft_str(M("<")), M.escape("\\"\'"), M(b"a", "ascii")',
  'M("a") + 1',
].map(
  (code) =>
    `<%! from markupsafe import Markup as M, escape, escape_silent, soft_str %>\${repr((${code}))}`,
);

export const QUIRKS = [...SCOPING, ...SIGNATURES, ...CALLS, ...FILTERS, ...MARKUP];
