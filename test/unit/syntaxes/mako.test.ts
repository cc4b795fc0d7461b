import { assertUnaffected, examples } from './highlighting';
import { loadTokenizer, type Tokenize } from './tokenizer';

const PYTHON = 'source.python';
const CLOSER = 'punctuation.definition.template-expression.end';
const HTML_TAG = 'entity.name.tag.html';
const ATTRIBUTE = 'entity.other.attribute-name -string';
const VALUE = 'string.quoted.double.html -source.python';

describe('Mako grammar', () => {
  let tokenize: Tokenize;
  before(async () => (tokenize = await loadTokenizer('mako')));

  describe('expressions', () => {
    examples(
      () => tokenize,
      [
        [
          'hold Python',
          '${«len»(«"a"») + «1»} «text»',
          'support.function.builtin',
          'string.quoted',
          'constant.numeric',
          'plain',
        ],
        ['may nest braces', '${ {"a": {1: 2}}«["a"]» «}»« text»', PYTHON, CLOSER, 'plain'],
        ['may have a brace in a string', '${"«}»" + "«${»"«}»', 'string', 'string', CLOSER],
        ['may span lines in brackets', '${f(a,\n\n  «key»=1\n)«}»', 'variable.parameter', CLOSER],
        ['may start on the next line', '${\n  «name»\n«}»', PYTHON, CLOSER],
        ['may span lines with a backslash', '${a + \\\n  «b» + f(c)«}»', PYTHON, CLOSER],
        [
          'end with filters',
          '${name\n  | «h», «trim»«}»',
          'support.function.filter',
          'support.function.filter',
          CLOSER,
        ],
        ['may add a term on the next line', '${a\n+ «b»«}»', PYTHON, CLOSER],
        ['have no filters in brackets', '${(a | «h»)}', 'source.python -support.function'],
        [
          'know the names that Mako provides',
          '${«loop».index + a.«loop»}',
          'variable.language',
          '-variable.language',
        ],
        ['may hold an f-string', '${f"«a» {b[«0»]}"«}»', 'string', 'constant.numeric', CLOSER],
        ['may have a string right after a keyword', '${a if b else"«c»"«}»', 'string', CLOSER],
      ],
    );
  });

  describe('lines', () => {
    examples(
      () => tokenize,
      [
        [
          'control the flow',
          '  % «for» a in «b»:\n«text»\n%«endfor»',
          'keyword.control',
          PYTHON,
          'plain',
          'keyword.control',
        ],
        ['continue after a backslash', '% if a and \\\n  «b»:\n«text»', PYTHON, 'plain'],
        ['are comments after ##', '  ## «${a}»\n«a ## b»', 'comment -source.python', 'plain'],
        ['are text after %%', '«%%»« if a:»', 'constant.character.escape', 'plain'],
        ['are text when % comes later', '«100 % if a:»', 'plain'],
        ['may be joined', 'a«\\»\nb', 'constant.character.escape'],
      ],
    );
  });

  describe('code blocks', () => {
    examples(
      () => tokenize,
      [
        ['end after an import', '<% «import» os %>«text»', 'keyword.control', 'plain'],
        ['may start with the name of a tag', '<%«page» = 1 %>«text»', PYTHON, 'plain'],
        ['need no space', '<%«x=1»%>«text»', PYTHON, 'plain'],
        [
          'hold definitions',
          '<%!\n  def «f»(«a»): pass\n  class «C»: pass\n%>',
          'entity.name.function',
          'variable.parameter',
          'entity.name.type',
        ],
        [
          'may have markup in a string',
          '<% a = """\n«<p>${b} %>»\n""" %>«text»',
          'string -meta.template',
          'plain',
        ],
        ['have Python comments', '<%\n  «## a»\n%>', 'comment.line.number-sign.python'],
      ],
    );
  });

  describe('tags', () => {
    examples(
      () => tokenize,
      [
        [
          'give a def its signature',
          '<%«def» name="«f»(«a», b=«\'x\'»)">«text»',
          'entity.name.tag.mako',
          'entity.name.function',
          'variable.parameter',
          'string.quoted.single.python',
          'plain',
        ],
        [
          'may span lines',
          '<%page\n  «args»="a,\n    «b»=1"\n/>«text»',
          ATTRIBUTE,
          'variable.parameter',
          'plain',
        ],
        ['interpolate values', '<%include file="«a/»${«b»}"/>', 'string -source.python', PYTHON],
        [
          'call defs, with text as arguments',
          '<%ui:«card» filter="«a»"></%ui:«card»>',
          'entity.name.function',
          'string -source.python',
          'entity.name.function',
        ],
        ['may have > in a value', '<%call expr="f(a > «b»)">«text»', PYTHON, 'plain'],
        [
          'turn Mako off in <%text>',
          '<%text filter="«h»">«${a}»\n«% if»</%«text»>${«b»}',
          PYTHON,
          '-source.python',
          '-keyword',
          'entity.name.tag',
          PYTHON,
        ],
        [
          'make comments of <%doc>',
          '<%doc>\n«${a} <p>»\n</%doc>«text»',
          'comment -source.python',
          'plain',
        ],
      ],
    );
  });

  describe('in HTML', () => {
    examples(
      () => tokenize,
      [
        [
          'is in attribute values, with nested quotes',
          '<a href="${d["«k»"]}«/x»" «id»="a">',
          'string.quoted.single.python',
          VALUE,
          ATTRIBUTE,
        ],
        [
          'is between attributes',
          '<input ${«a»}\n% «if» b:\n  «checked»\n% endif\n>«text»',
          PYTHON,
          'keyword.control',
          ATTRIBUTE,
          'plain',
        ],
        [
          'is in values over several lines',
          '<p class="a\n% «if» b:\n«c»\n% endif\n">«text»',
          'keyword.control',
          VALUE,
          'plain',
        ],
        [
          'is in names',
          '<«h»${«n»} data-${«k»}=a${«v»}></${«tag»}>«text»',
          HTML_TAG,
          PYTHON,
          PYTHON,
          PYTHON,
          PYTHON,
          'plain',
        ],
        ['is in comments', '<!-- ${«a»} «b» -->', PYTHON, 'comment.block.html'],
        [
          'is in event handlers',
          '<a onclick="«go»(\'${d["«k»"]}\')" «id»="a">',
          'source.js',
          PYTHON,
          ATTRIBUTE,
        ],
        [
          'is in style attributes',
          '<a style="«color»: ${«c»}">',
          'support.type.property-name.css',
          PYTHON,
        ],
        [
          'is in scripts',
          '<script>\n«var» a${«n»} = "${«b»}"; // ${«c»}\n</«script»>«text»',
          'storage.type.js',
          PYTHON,
          PYTHON,
          PYTHON,
          HTML_TAG,
          'plain',
        ],
        [
          'is in scripts on one line',
          '<script «defer»>«f»(${«a»})</script>«text»',
          ATTRIBUTE,
          'source.js',
          PYTHON,
          'plain',
        ],
        [
          'is in styles',
          '<style>\n.a-${«b»} { «top»: url(/a/${«f»(1)}) }\n</style>«text»',
          PYTHON,
          'support.type.property-name.css',
          PYTHON,
          'plain',
        ],
        [
          'may unbalance a script',
          '<script>\n% if a:\nf({\n% else:\ng({\n% endif\n})</«script»>«text»',
          HTML_TAG,
          'plain',
        ],
        [
          'leaves client-side templates as HTML',
          '<script type="text/x-template">\n<«p»>',
          `${HTML_TAG} -source.js`,
        ],
      ],
    );
  });

  describe('where the host would read the $ as its own', () => {
    examples(
      () => tokenize,
      [
        ['is after a dot', '<script>\nthis.a_«${»b}()', 'meta.template.expression'],
        ['is a key', '<script>\na = { «${»b}: 1 }', 'meta.template.expression'],
        [
          'is a name being defined',
          '<script>\nfunction ${«b»}() { «return» }',
          PYTHON,
          'keyword.control.flow.js',
        ],
        ['is after a backslash', '<script>\n"\\${«b»}"', PYTHON],
      ],
    );
  });

  describe('after a mistake', () => {
    const REST = '<p class="a">text ${b}</p>\n% if c:\nmore text\n% endif';
    for (const mistake of [
      '${name',
      '${',
      '${f(a}',
      '${f(a, [b',
      '${ {"a": 1 }',
      '${"name}',
      '${f"{a(}"}',
      '${name | h',
      '<% a = 1',
      '<% a = f( %>',
      '<% a = "b %>',
      '<%\n  a = """b\n%>',
      '<%!',
      '% if f(a:',
      '% if a == "b:',
      '<%def name="f()"',
      '<%def name="f(>',
      '<%include file="a.mako/>',
      '<%ui:',
      '</%def',
      '<div class="a"',
      '<a href="/a>text</a>',
      '<a href="/a class="b">text',
      '<a href="${url" class="b">text</a>',
      '<script>\nf("${a", {\n</script>',
      '<script>f(`</script>',
      '<style>\na { /* b\n</style>',
      '<script>\nf()\n</body>',
    ]) {
      it(`recovers from ${JSON.stringify(mistake)}`, () => {
        assertUnaffected(tokenize, mistake, REST);
      });
    }

    examples(
      () => tokenize,
      [
        ['ends an expression at the next line of prose', 'Dear ${name,\n«thank you.»', 'plain'],
        ['ends an expression with its attribute', '<a href="${url" «id»="a">', ATTRIBUTE],
        ['ends an expression at a closing tag', '<b>${f(a</«b»>', HTML_TAG],
      ],
    );
  });
});
