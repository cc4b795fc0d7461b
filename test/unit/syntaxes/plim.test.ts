import { assertScopes, assertUnaffected, examples } from './highlighting';
import { loadTokenizer, type Tokenize } from './tokenizer';

const PYTHON = 'source.python';
const TAG = 'entity.name.tag.plim';
const ATTRIBUTE = 'entity.other.attribute-name';
const TEXT = 'meta.text -source.python -entity';
const KEYWORD = 'keyword.control.plim';

describe('Plim grammar', () => {
  let tokenize: Tokenize;
  before(async () => (tokenize = await loadTokenizer('plim')));

  describe('tags', () => {
    examples(
      () => tokenize,
      [
        [
          'have shortcuts',
          '«p»«#a»«.b-»${«c»} «text»\n«.d»',
          TAG,
          `${ATTRIBUTE}.id`,
          `${ATTRIBUTE}.class`,
          PYTHON,
          TEXT,
          `${ATTRIBUTE}.class`,
        ],
        [
          'have values of every kind',
          'a «b»="«c»${«d»}" e=«1.5» f=«g(1, 2)» h=${«i»} «text»',
          ATTRIBUTE,
          'string',
          PYTHON,
          'constant.numeric',
          PYTHON,
          PYTHON,
          TEXT,
        ],
        [
          'have boolean and unpacked attributes',
          'input checked=a«?» **«rest» «id»="a"',
          'keyword.operator',
          PYTHON,
          ATTRIBUTE,
        ],
        [
          'have attributes over lines in parentheses',
          'a(b="c"\n  «disabled»\n) «d=e»\n  «p»',
          ATTRIBUTE,
          TEXT,
          TAG,
        ],
        [
          'have attributes over lines after a backslash',
          'a b="c" \\\n  «d»="e"\n  «p»',
          ATTRIBUTE,
          TAG,
        ],
        [
          'have values in triple quotes',
          'a b="""«c "d" e»""" «f»=\'\'\'«g»\'\'\' «h»',
          'string',
          ATTRIBUTE,
          'string',
          TEXT,
        ],
        ['drop what follows a backslash', 'a b="c" \\ «note»\n  «d»="e"', 'comment', ATTRIBUTE],
        ['nest after a colon', 'li.a: «a» href="b": «b» «c: d»', TAG, TAG, TEXT],
        [
          'print expressions',
          'p = «f»(a,\n  «b») | «h»\n  «br»',
          PYTHON,
          PYTHON,
          'support.function.filter',
          TAG,
        ],
        ['nest by indentation', 'ul\n\t«li» text\n\n\t\t«a»', TAG, TAG],
        ['may be raw HTML', '<«p» id="${«a»}">\n  «b» text', 'entity.name.tag.html', PYTHON, TAG],
        ['start with a doctype', '«doctype» html', 'keyword.other.doctype'],
      ],
    );
  });

  describe('text', () => {
    examples(
      () => tokenize,
      [
        ['continues on indented lines', '| a\n  «p b»\n«p»', TEXT, TAG],
        [
          'needs no marker after a capital or ${',
          '«Hello»\n  «p»\n${«a»} «b»\n«étoile»',
          TEXT,
          TEXT,
          PYTHON,
          TEXT,
          TEXT,
        ],
        [
          'has markup in backticks',
          'p a `«b» «id»="c" d`_ «e» «``»',
          'entity.name.tag',
          ATTRIBUTE,
          TEXT,
          'constant.character.escape',
        ],
        ['is verbatim in -text', '-text\n  «${a}»', 'meta.verbatim -source.python'],
        [
          'is a comment after a slash',
          'p\n  / a\n\n    «p ${b}»\n  «p»',
          'comment -source.python',
          `${TAG} -comment`,
        ],
        ['may be for a custom parser', '«@link a»', 'plain'],
      ],
    );
  });

  describe('directives', () => {
    examples(
      () => tokenize,
      [
        [
          'control the flow',
          '«-if» a[1:«2»]: «p» b\n«- else»\n  «-return»',
          KEYWORD,
          PYTHON,
          TAG,
          KEYWORD,
          KEYWORD,
        ],
        [
          'define defs',
          '-def «buffered»="True" «f»(«a», b=«1»)\n  «p»',
          ATTRIBUTE,
          'entity.name.function',
          'variable.parameter',
          'constant.numeric',
          TAG,
        ],
        ['call defs', '-call «a»="b" ui:«card»', ATTRIBUTE, 'entity.name.function'],
        ['name files', '-namespace import="«a»" «b/c.plim»', PYTHON, 'string.unquoted.path'],
        ['print over several lines', '== a +\n  «b»\n«p»', PYTHON, TAG],
      ],
    );
  });

  describe('blocks', () => {
    examples(
      () => tokenize,
      [
        [
          '-py',
          '-py! «import» os\n  «def» f(): pass\n«p»',
          'keyword.control',
          'storage.type.function.python',
          TAG,
        ],
        [
          '---',
          '--- a = «1» «---»\n  «None»',
          'constant.numeric',
          KEYWORD,
          'constant.language.python',
        ],
        [
          'script',
          'head: script «defer»="a"\n  «var» a = ${«b»}\n  % «if» c:',
          ATTRIBUTE,
          'storage.type.js',
          PYTHON,
          'keyword.control.mako',
        ],
        ['style', 'style\n  a { «color»: ${«b»} }', 'support.type.property-name.css', PYTHON],
        [
          '-md, at any indentation',
          'div\n    -md\n        ## «Title»\n\n        «*a*» ${«b»}\n    «p»',
          'markup.heading',
          'markup.italic',
          PYTHON,
          TAG,
        ],
        ['-rst', '-rest\n  «**a**»', 'meta.embedded.block.restructuredtext markup.bold'],
        ['-coffee', '-coffee\n  f = «->» 1', 'storage.type.function.coffee'],
        ['-scss', '-sass\n  «$a»: 1px;', 'variable.scss'],
        [
          '-stylus, with no grammar installed',
          '-stylus\n  a\n    «color» «#fff»',
          'source.stylus support.type.property-name',
          'constant.other.color',
        ],
      ],
    );

    it('-stylus, with a grammar installed', async () => {
      const withStylus = await loadTokenizer('plim', ['stylus']);
      assertScopes(withStylus, '-stylus\n  a\n    «color» red', 'support.type.property-name.css');
    });
  });

  describe('after a mistake', () => {
    for (const mistake of [
      'p ${name',
      'p ${f(a',
      'p `b text',
      'a href="/a',
      'a(href="/a"',
      'a href=f(',
      '-if f(a',
      '-def f(a',
      '= """a',
      '<a href="',
      '| <%doc>',
      '-py\n  a = """',
      'script\n  f(`',
      'style\n  /* a {',
      '-md\n  ```',
      '-coffee\n  ###',
    ]) {
      it(`recovers from ${JSON.stringify(mistake)}`, () => {
        assertUnaffected(tokenize, mistake, 'p.a id="b" text ${c}\n  = d');
      });
    }
  });
});
